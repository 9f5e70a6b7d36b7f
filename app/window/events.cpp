#include "app/window/events.hpp"

#include <GLFW/glfw3.h>

#include <cfloat>
#include <optional>
#include <span>
#include <utility>

#include "app/window/keys.hpp"

namespace hexdrum {
namespace {

/// On X11 a modifier's own event carries the state from before it.
int modifiers_after(int key, int action, int modifiers) {
  int own = 0;
  if (key == GLFW_KEY_LEFT_SHIFT || key == GLFW_KEY_RIGHT_SHIFT) own = GLFW_MOD_SHIFT;
  if (key == GLFW_KEY_LEFT_CONTROL || key == GLFW_KEY_RIGHT_CONTROL) own = GLFW_MOD_CONTROL;
  if (key == GLFW_KEY_LEFT_ALT || key == GLFW_KEY_RIGHT_ALT) own = GLFW_MOD_ALT;
  if (key == GLFW_KEY_LEFT_SUPER || key == GLFW_KEY_RIGHT_SUPER) own = GLFW_MOD_SUPER;
  return action == GLFW_RELEASE ? modifiers & ~own : modifiers | own;
}

/// The layout is in pixels, which on a Retina screen are not the units of the pointer.
ImVec2 in_pixels(GLFWwindow* window, double x, double y) {
  int units = 0;
  int pixels = 0;
  glfwGetWindowSize(window, &units, nullptr);
  glfwGetFramebufferSize(window, &pixels, nullptr);
  const double ratio = units > 0 ? static_cast<double>(pixels) / units : 1;
  return {static_cast<float>(x * ratio), static_cast<float>(y * ratio)};
}

ui::Modifiers modifiers_of(int glfw_modifiers) {
  return {(glfw_modifiers & GLFW_MOD_CONTROL) != 0, (glfw_modifiers & GLFW_MOD_SHIFT) != 0,
          (glfw_modifiers & GLFW_MOD_ALT) != 0, (glfw_modifiers & GLFW_MOD_SUPER) != 0};
}

void push(GLFWwindow* window, ui::InputEvent event) {
  static_cast<ui::InputQueue*>(glfwGetWindowUserPointer(window))->push(std::move(event));
}

}  // namespace

WindowEvents::WindowEvents(GLFWwindow* window) {
  ImGuiIO& io = ImGui::GetIO();
  io.GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
  io.SetClipboardTextFn = [](void*, const char* text) { glfwSetClipboardString(nullptr, text); };

  glfwSetWindowUserPointer(window, &queue_);
  glfwSetCursorPosCallback(window, [](GLFWwindow* from, double x, double y) {
    push(from, ui::event::Moved{in_pixels(from, x, y)});
  });
  glfwSetCursorEnterCallback(window, [](GLFWwindow* from, int entered) {
    const bool dragging = glfwGetMouseButton(from, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS;
    if (entered == GLFW_FALSE && !dragging) push(from, ui::event::Moved{{-FLT_MAX, -FLT_MAX}});
  });
  glfwSetMouseButtonCallback(window, [](GLFWwindow* from, int button, int action, int modifiers) {
    if (button <= GLFW_MOUSE_BUTTON_MIDDLE)
      push(from, ui::event::Clicked{button, action == GLFW_PRESS, modifiers_of(modifiers)});
  });
  glfwSetScrollCallback(window, [](GLFWwindow* from, double, double y) {
    push(from, ui::event::Scrolled{static_cast<float>(y)});
  });
  glfwSetKeyCallback(
      window, [](GLFWwindow* from, int key, int scancode, int action, int modifiers) {
        push(from, ui::event::Keyed{key_press(from, key, scancode, action, modifiers),
                                    modifiers_of(modifiers_after(key, action, modifiers))});
      });
  glfwSetCharCallback(window, [](GLFWwindow* from, unsigned character) {
    push(from, ui::event::Typed{character});
  });
  glfwSetDropCallback(window, [](GLFWwindow* from, int count, const char** paths) {
    for (const char* path : std::span(paths, static_cast<std::size_t>(count)))
      push(from, ui::event::Dropped{path});
  });
  glfwSetWindowCloseCallback(window, [](GLFWwindow* from) { push(from, ui::event::Closed{}); });
  glfwSetWindowRefreshCallback(window, [](GLFWwindow* from) { push(from, ui::event::Exposed{}); });
  glfwSetFramebufferSizeCallback(
      window, [](GLFWwindow* from, int, int) { push(from, ui::event::Exposed{}); });
}

}  // namespace hexdrum
