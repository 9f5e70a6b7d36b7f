#include "app/window/surface.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "app/platform/system.hpp"
#include "app/window/keys.hpp"
#include "app/window/system_fonts.hpp"
#include "app/window/window_place.hpp"
#include "engine/base/input_error.hpp"
#include "ui/screen/screen.hpp"

namespace hexdrum {
namespace {

[[noreturn]] void fail_to_open() {
  const char* cause = nullptr;
  glfwGetError(&cause);
  const std::string message =
      "Cannot open a window: " + std::string(cause != nullptr ? cause : "no reason given") +
      ". \"hexdrum play SONG\" needs none.";
  glfwTerminate();
  throw InputError("hexdrum", message);
}

GLFWmonitor* monitor_under(GLFWwindow* window) {
  int x = 0;
  int y = 0;
  glfwGetWindowPos(window, &x, &y);
  GLFWmonitor* monitor = monitor_at(x, y);
  return monitor != nullptr ? monitor : glfwGetPrimaryMonitor();
}

GLFWwindow* open_window() {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "hexdrum");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "hexdrum");
#if defined(GLFW_WAYLAND_APP_ID)
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "hexdrum");
#endif
  GLFWwindow* window =
      glfwCreateWindow(static_cast<int>(ui::usual_layout.width()),
                       static_cast<int>(ui::usual_layout.height()), "hexdrum", nullptr, nullptr);
  if (window == nullptr) fail_to_open();
  glfwSetWindowSizeLimits(window, 840, 450, GLFW_DONT_CARE, GLFW_DONT_CARE);
  glfwMakeContextCurrent(window);
  return window;
}

/// Sends what a lost window no longer can, so that no key or button stays held.
void release_all_input(GLFWwindow* window) {
  const GLFWkeyfun take_key = glfwSetKeyCallback(window, nullptr);
  for (int key = GLFW_KEY_SPACE; key <= GLFW_KEY_LAST; ++key) {
    if (const int scancode = glfwGetKeyScancode(key); scancode > 0)
      take_key(window, key, scancode, GLFW_RELEASE, 0);
  }
  const GLFWmousebuttonfun take_button = glfwSetMouseButtonCallback(window, nullptr);
  for (int button = 0; button <= GLFW_MOUSE_BUTTON_LAST; ++button)
    take_button(window, button, GLFW_RELEASE, 0);
}

}  // namespace

Surface::Surface(const WindowPlace& place) : place_(place), frame_seconds_(steady_seconds()) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  open();
}

Surface::~Surface() {
  // A driver may crash on the way out of a lost window, and the system clears up as well.
  if (!is_there()) return;
  close();
  ImGui::DestroyContext();
}

void Surface::open() {
  if (glfwInit() == GLFW_FALSE) fail_to_open();
  display_ = DisplayConnection::of_glfw();
  window_ = open_window();
  put_window(window_, place_, !display_.is_wayland());
  glfwShowWindow(window_);
  // On Wayland, to wait for the screen is to wait for as long as the window is hidden. Nothing
  // tears there, and FramePace keeps the rate.
  glfwSwapInterval(display_.is_wayland() ? 0 : 1);
  cursors_ = {{ImGuiMouseCursor_TextInput, glfwCreateStandardCursor(GLFW_IBEAM_CURSOR)},
              {ImGuiMouseCursor_ResizeEW, glfwCreateStandardCursor(GLFW_HRESIZE_CURSOR)},
              {ImGuiMouseCursor_ResizeNS, glfwCreateStandardCursor(GLFW_VRESIZE_CURSOR)}};
  ImGui_ImplOpenGL3_Init("#version 150");
  events_ = std::make_unique<WindowEvents>(window_);
  title_.clear();
  windowed_.reset();
  cursor_ = ImGuiMouseCursor_Arrow;
  lost_ = false;
  blank_ = true;
}

void Surface::close() {
  if (std::exchange(window_, nullptr) == nullptr) return;
  ImGui_ImplOpenGL3_Shutdown();
  glfwTerminate();
}

bool Surface::is_there() {
  if (!lost_ && display_.lost()) {
    lost_ = true;
    // What is queued goes, because on Wayland GLFW reports the loss as a click on the close button.
    events_ = std::make_unique<WindowEvents>(window_);
    release_all_input(window_);
  }
  return !lost_;
}

void Surface::reopen() {
  // With no window left, GLFW has unloaded the server's library, and only trying will tell.
  if (window_ != nullptr && !display_.server_answers()) return;
  close();
  try {
    open();
  } catch (const InputError&) {
    window_ = nullptr;  // The server may still be starting.
  }
}

void Surface::wait(double seconds) {
  if (has_events()) seconds = 0;
  if (!is_there()) {
    sleep_seconds(seconds);
    return;
  }
  if (seconds > 0) {
    glfwWaitEventsTimeout(seconds);
  } else {
    glfwPollEvents();
  }
  is_there();
}

float Surface::scale_for(ImVec2 pixels, double zoom) const {
  float monitor = 1;
  glfwGetWindowContentScale(window_, &monitor, nullptr);
  const auto times = [&](ui::Rect layout) {
    return std::min(pixels.x / layout.width(), pixels.y / layout.height());
  };
  // A large window has both more rows and larger ones.
  const float suited = std::max(monitor, 0.85F * times(ui::usual_layout));
  const float scale = std::min(suited * static_cast<float>(zoom), times(ui::smallest_layout));
  return std::max(0.5F, std::floor(scale * 16 + 0.01F) / 16);
}

void Surface::fit_to_window(double zoom) {
  int width = 0;
  int height = 0;
  glfwGetFramebufferSize(window_, &width, &height);
  ImGuiIO& io = ImGui::GetIO();
  if (width > 0 && height > 0)
    io.DisplaySize = {static_cast<float>(width), static_cast<float>(height)};

  const float scale = scale_for(io.DisplaySize, zoom);
  const bool has_new_letters = theme_.find_missing_letters(system_font_with);
  if (!std::exchange(blank_, false) && scale == theme_.scale() && !has_new_letters) return;
  theme_.build(scale);
  // Only the texture is made anew. Dear ImGui 1.86 takes new vertex buffers to be as large as the
  // old ones were, and then draws nothing.
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
  io.Fonts->ClearTexData();
}

ui::Input Surface::begin_frame(double zoom) {
  // The first frame needs its fonts even if the window has been lost already.
  if (is_there() || ImGui::GetFrameCount() == 0) fit_to_window(zoom);
  const double before_seconds = std::exchange(frame_seconds_, steady_seconds());
  ImGui::GetIO().DeltaTime = std::max(1e-4F, static_cast<float>(frame_seconds_ - before_seconds));
  // The user may switch layouts at any time, and nothing tells of it.
  if (frame_seconds_ > looked_seconds_ + 0.5 && is_there()) {
    looked_seconds_ = frame_seconds_;
    labels_ = key_labels();
  }
  ui::Input input = events_->next_frame();
  input.labels = labels_;
  ImGui::NewFrame();
  return input;
}

void Surface::end_frame(bool shown) {
  const ImGuiMouseCursor cursor = ImGui::GetMouseCursor();
  ImGui::Render();
  if (!is_there()) return;
  if (std::exchange(cursor_, cursor) != cursor) glfwSetCursor(window_, cursors_[cursor]);
  if (!shown || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0) return;
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  if (!is_there()) return;
  display_.ask_if_seen(window_, steady_seconds());
  glfwSwapBuffers(window_);
}

bool Surface::hidden() {
  return !is_there() || display_.seems_hidden(steady_seconds()) ||
         glfwGetWindowAttrib(window_, GLFW_VISIBLE) == 0 ||
         glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0;
}

void Surface::set_full_screen(bool on) {
  if (on == windowed_.has_value() || !is_there()) return;
  if (windowed_) {
    const auto [x, y, width, height] = *std::exchange(windowed_, std::nullopt);
    glfwSetWindowMonitor(window_, nullptr, x, y, width, height, GLFW_DONT_CARE);
    return;
  }
  GLFWmonitor* monitor = monitor_under(window_);
  const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
  if (mode == nullptr) return;
  auto& [x, y, width, height] = windowed_.emplace();
  glfwGetWindowPos(window_, &x, &y);
  glfwGetWindowSize(window_, &width, &height);
  glfwSetWindowMonitor(window_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

WindowPlace Surface::place() {
  // Each look is a round trip to the server.
  if (steady_seconds() > placed_seconds_ + 0.25 && !windowed_ && is_there()) {
    placed_seconds_ = steady_seconds();
    place_ = place_of(window_, place_, !display_.is_wayland());
  }
  return place_;
}

void Surface::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title && is_there())
    glfwSetWindowTitle(window_, title.c_str());
}

}  // namespace hexdrum
