#pragma once

#include "ui/frame/input_queue.hpp"

struct GLFWwindow;

namespace hexdrum {

/// Puts GLFW's events into a queue for the panels.
class WindowEvents {
 public:
  /// After Dear ImGui's context has been made.
  explicit WindowEvents(GLFWwindow* window);
  WindowEvents(const WindowEvents&) = delete;
  WindowEvents& operator=(const WindowEvents&) = delete;
  ~WindowEvents() = default;

  [[nodiscard]] bool pending() const { return queue_.pending(); }
  ui::Input next_frame() { return queue_.next_frame(); }

 private:
  ui::InputQueue queue_;
};

}  // namespace hexdrum
