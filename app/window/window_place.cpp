#include "app/window/window_place.hpp"

#include <GLFW/glfw3.h>
#include <algorithm>
#include <span>

namespace hexdrum {

GLFWmonitor* monitor_at(int x, int y) {
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  for (GLFWmonitor* monitor : std::span(monitors, static_cast<std::size_t>(count))) {
    WindowPlace area;
    glfwGetMonitorWorkarea(monitor, &area.x, &area.y, &area.width, &area.height);
    if (x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height)
      return monitor;
  }
  return nullptr;
}

void put_window(GLFWwindow* window, const WindowPlace& place, bool may_move) {
  if (place.width == 0 || place.height == 0) return;
  constexpr int grip = 40;  // of the top left corner, which must be in sight
  GLFWmonitor* same_monitor = may_move ? monitor_at(place.x + grip, place.y + grip) : nullptr;
  WindowPlace area = place;
  if (GLFWmonitor* monitor = same_monitor != nullptr ? same_monitor : glfwGetPrimaryMonitor())
    glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &area.width, &area.height);
  glfwSetWindowSize(window, std::min(place.width, area.width), std::min(place.height, area.height));
  if (same_monitor != nullptr) glfwSetWindowPos(window, place.x, place.y);
  if (place.maximised) glfwMaximizeWindow(window);
}

WindowPlace place_of(GLFWwindow* window, const WindowPlace& before, bool may_move) {
  WindowPlace place = before;
  if (glfwGetWindowAttrib(window, GLFW_ICONIFIED) != 0) return place;
  place.maximised = glfwGetWindowAttrib(window, GLFW_MAXIMIZED) != 0;
  if (place.maximised && before.width > 0) return place;
  if (may_move) glfwGetWindowPos(window, &place.x, &place.y);
  glfwGetWindowSize(window, &place.width, &place.height);
  return place;
}

}  // namespace hexdrum
