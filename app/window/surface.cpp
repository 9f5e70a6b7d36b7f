#include "app/window/surface.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_opengl3.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "app/platform/system.hpp"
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
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  for (GLFWmonitor* monitor : std::span(monitors, static_cast<std::size_t>(count))) {
    std::array<int, 4> area{};
    auto& [left, top, width, height] = area;
    glfwGetMonitorWorkarea(monitor, &left, &top, &width, &height);
    if (x >= left && x < left + width && y >= top && y < top + height) return monitor;
  }
  return glfwGetPrimaryMonitor();
}

GLFWwindow* open_window() {
  if (glfwInit() == GLFW_FALSE) fail_to_open();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 2);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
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
  glfwSwapInterval(1);
  return window;
}

}  // namespace

Surface::Surface()
    : window_(open_window()),
      text_cursor_(glfwCreateStandardCursor(GLFW_IBEAM_CURSOR)),
      frame_seconds_(steady_seconds()) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui_ImplOpenGL3_Init("#version 150");
  events_ = std::make_unique<WindowEvents>(window_);
}

Surface::~Surface() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
  glfwTerminate();
}

void Surface::wait(double seconds) const {
  if (seconds > 0 && !has_events()) {
    glfwWaitEventsTimeout(seconds);
  } else {
    glfwPollEvents();
  }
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

ui::Input Surface::begin_frame(double zoom) {
  int width = 0;
  int height = 0;
  glfwGetFramebufferSize(window_, &width, &height);
  ImGuiIO& io = ImGui::GetIO();
  if (width > 0 && height > 0)
    io.DisplaySize = {static_cast<float>(width), static_cast<float>(height)};
  const double before_seconds = std::exchange(frame_seconds_, steady_seconds());
  io.DeltaTime = std::max(1e-4F, static_cast<float>(frame_seconds_ - before_seconds));

  if (const float scale = scale_for(io.DisplaySize, zoom); scale != theme_.scale()) {
    theme_.build(scale);
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
    ImGui_ImplOpenGL3_NewFrame();
    io.Fonts->ClearTexData();
  }
  ui::Input input = events_->next_frame();
  ImGui::NewFrame();
  return input;
}

void Surface::end_frame(bool shown) {
  const bool over_text = ImGui::GetMouseCursor() == ImGuiMouseCursor_TextInput;
  if (std::exchange(shows_text_cursor_, over_text) != over_text)
    glfwSetCursor(window_, over_text ? text_cursor_ : nullptr);
  ImGui::Render();
  if (!shown || glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != 0) return;
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  glfwSwapBuffers(window_);
}

void Surface::set_full_screen(bool on) {
  if (on == windowed_.has_value()) return;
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

void Surface::set_title(const std::string& title) {
  if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

}  // namespace hexdrum
