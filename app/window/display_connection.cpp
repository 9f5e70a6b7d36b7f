#include "app/window/display_connection.hpp"

#if defined(__linux__)
#include <dlfcn.h>
#include <poll.h>
#endif

namespace hexdrum {

#if defined(__linux__)
namespace {

constexpr const char* xlib = "libX11.so.6";
constexpr const char* wayland_client = "libwayland-client.so.0";

/// Calls a function of a library that GLFW has loaded, or with no `library`, one of GLFW's own.
/// Which of them exist depends on how GLFW was built, so none is linked. A missing one gives zero.
template <class Result, class... Arguments>
Result call_loaded(const char* library, const char* name, Arguments... arguments) {
  void* loaded = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
  if (loaded == nullptr) return Result();
  const auto function = reinterpret_cast<Result (*)(Arguments...)>(dlsym(loaded, name));
  dlclose(loaded);
  return function != nullptr ? function(arguments...) : Result();
}

/// Xlib reports a lost server to two handlers in turn, and by default each ends the program.
void outlive_x_server(void* display) {
  call_loaded<void*>(xlib, "XSetIOErrorHandler", +[](void* /*display*/) { return 0; });
  call_loaded<void>(
      xlib, "XSetIOErrorExitHandler", display, +[](void* /*display*/, void* /*data*/) {},
      static_cast<void*>(nullptr));
}

}  // namespace

DisplayConnection DisplayConnection::of_glfw() {
  DisplayConnection connection;
  if (void* wayland = call_loaded<void*>(nullptr, "glfwGetWaylandDisplay")) {
    connection.is_wayland_ = true;
    connection.socket_ = call_loaded<int>(wayland_client, "wl_display_get_fd", wayland);
  } else if (void* x11 = call_loaded<void*>(nullptr, "glfwGetX11Display")) {
    connection.socket_ = call_loaded<int>(xlib, "XConnectionNumber", x11);
    outlive_x_server(x11);
  }
  return connection;
}

bool DisplayConnection::lost() const {
  pollfd hang_up{.fd = socket_, .events = POLLRDHUP};
  return poll(&hang_up, 1, 0) > 0;
}

bool DisplayConnection::server_answers() const {
  const char* usual_server = nullptr;
  if (is_wayland()) {
    void* display = call_loaded<void*>(wayland_client, "wl_display_connect", usual_server);
    if (display != nullptr) call_loaded<void>(wayland_client, "wl_display_disconnect", display);
    return display != nullptr;
  }
  void* display = call_loaded<void*>(xlib, "XOpenDisplay", usual_server);
  if (display == nullptr) return false;
  outlive_x_server(display);
  call_loaded<int>(xlib, "XCloseDisplay", display);
  return true;
}

#else

DisplayConnection DisplayConnection::of_glfw() {
  return {};
}

bool DisplayConnection::lost() const {
  return false;
}

bool DisplayConnection::server_answers() const {
  return true;
}

#endif

}  // namespace hexdrum
