#include "app/window/keys.hpp"

#include <GLFW/glfw3.h>
#include <string_view>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

ui::Key named_key(int glfw_key) {
  switch (glfw_key) {
    case GLFW_KEY_ESCAPE: return ui::Key::escape;
    case GLFW_KEY_KP_ENTER:
    case GLFW_KEY_ENTER: return ui::Key::enter;
    case GLFW_KEY_TAB: return ui::Key::tab;
    case GLFW_KEY_BACKSPACE: return ui::Key::backspace;
    case GLFW_KEY_DELETE: return ui::Key::erase;
    case GLFW_KEY_INSERT: return ui::Key::insert;
    case GLFW_KEY_HOME: return ui::Key::home;
    case GLFW_KEY_END: return ui::Key::end;
    case GLFW_KEY_LEFT: return ui::Key::left;
    case GLFW_KEY_RIGHT: return ui::Key::right;
    case GLFW_KEY_UP: return ui::Key::up;
    case GLFW_KEY_DOWN: return ui::Key::down;
    case GLFW_KEY_PAGE_UP: return ui::Key::page_up;
    case GLFW_KEY_PAGE_DOWN: return ui::Key::page_down;
    case GLFW_KEY_F1: return ui::Key::f1;
    case GLFW_KEY_F11: return ui::Key::f11;
    default: return ui::Key::other;
  }
}

}  // namespace

ui::KeyLabels key_labels() {
  ui::KeyLabels labels;
  for (int key = GLFW_KEY_APOSTROPHE; key <= GLFW_KEY_GRAVE_ACCENT; ++key) {
    // A French keyboard needs Shift for the digits, but has them on its keys all the same.
    if (is_digit(static_cast<char>(key)) || glfwGetKeyScancode(key) < 0) continue;
    if (const char* name = glfwGetKeyName(key, 0))
      labels.by_place[lower_case(static_cast<char>(key))] = name;
  }
  return labels;
}

ui::KeyPress key_press(GLFWwindow* window, int key, int scancode, int action, int modifiers) {
#if defined(__APPLE__)
  constexpr int command_modifier = GLFW_MOD_SUPER;
#else
  constexpr int command_modifier = GLFW_MOD_CONTROL;
#endif
  ui::KeyPress press{.down = action != GLFW_RELEASE,
                     .repeat = action == GLFW_REPEAT,
                     .command = (modifiers & command_modifier) != 0,
                     .shift = (modifiers & GLFW_MOD_SHIFT) != 0,
                     .alt = (modifiers & GLFW_MOD_ALT) != 0};
  // X11 and Wayland do not report AltGr as a modifier, and Windows reports it as Ctrl and Alt.
  press.alt_graph =
      press.alt ? press.command : glfwGetKey(window, GLFW_KEY_RIGHT_ALT) == GLFW_PRESS;
  // GLFW's codes for printable keys are the ASCII of a US keyboard.
  if (key >= GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT)
    press.place = lower_case(static_cast<char>(key));
  const char* name = glfwGetKeyName(key, scancode);
  press.label =
      name != nullptr && std::string_view(name).size() == 1 ? lower_case(name[0]) : press.place;

  press.key = named_key(key);
  return press;
}

}  // namespace hexdrum
