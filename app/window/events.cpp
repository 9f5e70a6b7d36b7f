#include "app/window/events.hpp"

#include <GLFW/glfw3.h>

#include <cfloat>
#include <optional>
#include <span>
#include <utility>

#include "app/window/keys.hpp"
#include "engine/base/overloaded.hpp"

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

}  // namespace

void WindowEvents::push(GLFWwindow* window, Event event) {
  static_cast<WindowEvents*>(glfwGetWindowUserPointer(window))->queue_.push_back(std::move(event));
}

WindowEvents::WindowEvents(GLFWwindow* window) {
  imgui_input::prepare();
  ImGuiIO& io = ImGui::GetIO();
  io.GetClipboardTextFn = [](void*) { return glfwGetClipboardString(nullptr); };
  io.SetClipboardTextFn = [](void*, const char* text) { glfwSetClipboardString(nullptr, text); };

  glfwSetWindowUserPointer(window, this);
  glfwSetCursorPosCallback(window, [](GLFWwindow* from, double x, double y) {
    push(from, Moved{in_pixels(from, x, y)});
  });
  glfwSetCursorEnterCallback(window, [](GLFWwindow* from, int entered) {
    const bool dragging = glfwGetMouseButton(from, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS;
    if (entered == GLFW_FALSE && !dragging) push(from, Moved{{-FLT_MAX, -FLT_MAX}});
  });
  glfwSetMouseButtonCallback(window, [](GLFWwindow* from, int button, int action, int modifiers) {
    if (button <= GLFW_MOUSE_BUTTON_MIDDLE)
      push(from, Button{button, action == GLFW_PRESS, modifiers});
  });
  glfwSetScrollCallback(window, [](GLFWwindow* from, double, double y) {
    push(from, Scrolled{static_cast<float>(y)});
  });
  glfwSetKeyCallback(window,
                     [](GLFWwindow* from, int key, int scancode, int action, int modifiers) {
                       push(from, Keyed{key, modifiers_after(key, action, modifiers),
                                        key_press(key, scancode, action, modifiers)});
                     });
  glfwSetCharCallback(window,
                      [](GLFWwindow* from, unsigned character) { push(from, Typed{character}); });
  glfwSetDropCallback(window, [](GLFWwindow* from, int count, const char** paths) {
    for (const char* path : std::span(paths, static_cast<std::size_t>(count)))
      push(from, Dropped{path});
  });
  glfwSetWindowCloseCallback(window, [](GLFWwindow* from) { push(from, Closed{}); });
  glfwSetWindowRefreshCallback(window, [](GLFWwindow* from) { push(from, Exposed{}); });
  glfwSetFramebufferSizeCallback(window, [](GLFWwindow* from, int, int) { push(from, Exposed{}); });
}

void WindowEvents::deliver(const Event& event, ui::Input& input) {
  std::visit(
      Overloaded{
          [](const Moved& moved) { imgui_input::pointer(moved.position.x, moved.position.y); },
          [](const Button& button) {
            imgui_input::modifiers(button.modifiers);
            imgui_input::button(button.button, button.down);
          },
          [](const Scrolled& scrolled) { imgui_input::wheel(scrolled.turns); },
          [&](const Keyed& keyed) {
            imgui_input::modifiers(keyed.modifiers);
            imgui_input::key(keyed.key, keyed.press);
            input.keys.push_back(keyed.press);
          },
          [&](const Typed& typed) {
            ImGui::GetIO().AddInputCharacter(typed.character);
            input.characters.push_back(typed.character);
          },
          [&](const Dropped& dropped) { input.dropped_files.push_back(dropped.path); },
          [&](Closed) { input.close_requested = true; }, [](Exposed) {}},
      event);
}

ui::Input WindowEvents::next_frame() {
  // A frame takes one button; or any moves and then any turns of the wheel; or one key going down
  // with its character, or any keys coming up.
  ui::Input input;
  const auto take_while = [&](auto wanted) {
    bool taken = false;
    for (; !queue_.empty() && wanted(queue_.front()); taken = true) {
      deliver(queue_.front(), input);
      queue_.pop_front();
    }
    return taken;
  };
  const auto is_release = [](const Event& event) {
    return std::holds_alternative<Keyed>(event) && !std::get<Keyed>(event).press.down;
  };
  if (frames_to_wait_ > 0) {
    --frames_to_wait_;
    take_while(is_release);  // or, if these frames are slow, Dear ImGui would repeat the key
    return input;
  }
  const auto is_motion = [](const Event& event) {
    return std::holds_alternative<Moved>(event) || std::holds_alternative<Exposed>(event);
  };
  const auto is_scroll = [](const Event& event) { return std::holds_alternative<Scrolled>(event); };
  const bool moved = take_while(is_motion);
  if (take_while(is_scroll) || moved || queue_.empty() || take_while(is_release)) return input;
  const auto* button = std::get_if<Button>(&queue_.front());
  const bool clicked = button != nullptr && !button->down;
  deliver(queue_.front(), input);
  queue_.pop_front();
  take_while([&](const Event& event) {
    return !input.keys.empty() && input.characters.empty() && std::holds_alternative<Typed>(event);
  });
  const auto may_open_a_field = [](const ui::KeyPress& press) {
    return press.command || press.key == ui::Key::enter;
  };
  if (clicked || std::ranges::any_of(input.keys, may_open_a_field)) frames_to_wait_ = 4;
  return input;
}

}  // namespace hexdrum
