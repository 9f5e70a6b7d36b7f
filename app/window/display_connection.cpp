#include "app/window/display_connection.hpp"

#if defined(__linux__)
#include <dlfcn.h>
#include <poll.h>
#endif

#include <cstdint>

namespace hexdrum {

#if defined(__linux__)
namespace {

constexpr const char* xlib = "libX11.so.6";
constexpr const char* wayland_client = "libwayland-client.so.0";

/// Something of a library that GLFW has loaded, or with no `library`, of GLFW's own. Which of them
/// exist depends on how GLFW was built, so none is linked.
void* find_loaded(const char* library, const char* name) {
  void* loaded = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
  if (loaded == nullptr) return nullptr;
  void* found = dlsym(loaded, name);
  dlclose(loaded);
  return found;
}

/// A missing function gives zero.
template <class Result, class... Arguments>
Result call_loaded(const char* library, const char* name, Arguments... arguments) {
  const auto function = reinterpret_cast<Result (*)(Arguments...)>(find_loaded(library, name));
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

/// By the request `wl_surface.frame`, which a compositor answers once it wants another.
void DisplayConnection::ask_if_seen(GLFWwindow* window, double now_seconds) {
  if (!is_wayland_ || awaits_answer_ || now_seconds < asked_seconds_ + patience_seconds) return;
  constexpr std::uint32_t frame_request = 3;
  const auto request = reinterpret_cast<void* (*)(void*, std::uint32_t, const void*, ...)>(
      find_loaded(wayland_client, "wl_proxy_marshal_constructor"));
  void* callback =
      request(call_loaded<void*>(nullptr, "glfwGetWaylandWindow", window), frame_request,
              find_loaded(wayland_client, "wl_callback_interface"), nullptr);
  if (callback == nullptr) return;
  static auto* const on_answer = +[](void* self, void* answered, std::uint32_t /*time*/) {
    static_cast<DisplayConnection*>(self)->awaits_answer_ = false;
    call_loaded<void>(wayland_client, "wl_proxy_destroy", answered);
  };
  call_loaded<int>(wayland_client, "wl_proxy_add_listener", callback, &on_answer, this);
  awaits_answer_ = true;
  asked_seconds_ = now_seconds;
}

#else

void DisplayConnection::ask_if_seen(GLFWwindow* /*window*/, double /*now_seconds*/) {}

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
