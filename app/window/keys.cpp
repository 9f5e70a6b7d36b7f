#include "app/window/keys.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <array>
#include <string_view>
#include <utility>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

struct KnownKey {
  int glfw = 0;
  ImGuiKey imgui{};
  ui::Key key = ui::Key::other;
  char label = 0;
};

/// Those that text fields use, and those that the panels know by name.
constexpr auto known_keys = std::to_array<KnownKey>({
    {GLFW_KEY_ESCAPE, ImGuiKey_Escape, ui::Key::escape},
    {GLFW_KEY_ENTER, ImGuiKey_Enter, ui::Key::enter},
    {GLFW_KEY_TAB, ImGuiKey_Tab, ui::Key::tab},
    {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace, ui::Key::erase},
    {GLFW_KEY_DELETE, ImGuiKey_Delete, ui::Key::erase},
    {GLFW_KEY_LEFT, ImGuiKey_LeftArrow, ui::Key::left},
    {GLFW_KEY_RIGHT, ImGuiKey_RightArrow, ui::Key::right},
    {GLFW_KEY_UP, ImGuiKey_UpArrow, ui::Key::up},
    {GLFW_KEY_DOWN, ImGuiKey_DownArrow, ui::Key::down},
    {GLFW_KEY_PAGE_UP, ImGuiKey_PageUp, ui::Key::page_up},
    {GLFW_KEY_PAGE_DOWN, ImGuiKey_PageDown, ui::Key::page_down},
    {GLFW_KEY_HOME, ImGuiKey_Home},
    {GLFW_KEY_END, ImGuiKey_End},
    {GLFW_KEY_INSERT, ImGuiKey_Insert},
    {GLFW_KEY_A, ImGuiKey_A, {}, 'a'},
    {GLFW_KEY_C, ImGuiKey_C, {}, 'c'},
    {GLFW_KEY_V, ImGuiKey_V, {}, 'v'},
    {GLFW_KEY_X, ImGuiKey_X, {}, 'x'},
    {GLFW_KEY_Y, ImGuiKey_Y, {}, 'y'},
    {GLFW_KEY_Z, ImGuiKey_Z, {}, 'z'},
});

/// Letters go by their label, so that Ctrl+Z is Ctrl+Z on any layout.
const KnownKey* find_known(int glfw_key, char label) {
  if (glfw_key == GLFW_KEY_KP_ENTER) glfw_key = GLFW_KEY_ENTER;
  for (const KnownKey& known : known_keys) {
    if (known.label != 0 ? known.label == label : known.glfw == glfw_key) return &known;
  }
  return nullptr;
}

}  // namespace

ui::KeyPress key_press(int key, int scancode, int action, int modifiers) {
#if defined(__APPLE__)
  constexpr int command_modifier = GLFW_MOD_SUPER;
#else
  constexpr int command_modifier = GLFW_MOD_CONTROL;
#endif
  ui::KeyPress press{.down = action != GLFW_RELEASE,
                     .repeat = action == GLFW_REPEAT,
                     .command = (modifiers & command_modifier) != 0,
                     .shift = (modifiers & GLFW_MOD_SHIFT) != 0};
  // GLFW's codes for printable keys are the ASCII of a US keyboard.
  if (key >= GLFW_KEY_SPACE && key <= GLFW_KEY_GRAVE_ACCENT)
    press.place = lower_case(static_cast<char>(key));
  const char* name = glfwGetKeyName(key, scancode);
  press.label =
      name != nullptr && std::string_view(name).size() == 1 ? lower_case(name[0]) : press.place;

  if (const KnownKey* known = find_known(key, press.label)) press.key = known->key;
  if (key == GLFW_KEY_F1) press.key = ui::Key::f1;
  if (key == GLFW_KEY_F11) press.key = ui::Key::f11;
  return press;
}

namespace imgui_input {

#if IMGUI_VERSION_NUM >= 18700

void prepare() {
  ImGui::GetIO().ConfigInputTrickleEventQueue = false;
}

void key(int glfw_key, const ui::KeyPress& press) {
  if (const KnownKey* known = find_known(glfw_key, press.label))
    ImGui::GetIO().AddKeyEvent(known->imgui, press.down);
}

void modifiers(int glfw_modifiers) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddKeyEvent(ImGuiMod_Ctrl, (glfw_modifiers & GLFW_MOD_CONTROL) != 0);
  io.AddKeyEvent(ImGuiMod_Shift, (glfw_modifiers & GLFW_MOD_SHIFT) != 0);
  io.AddKeyEvent(ImGuiMod_Alt, (glfw_modifiers & GLFW_MOD_ALT) != 0);
  io.AddKeyEvent(ImGuiMod_Super, (glfw_modifiers & GLFW_MOD_SUPER) != 0);
}

void pointer(float x, float y) {
  ImGui::GetIO().AddMousePosEvent(x, y);
}

void button(int index, bool down) {
  ImGui::GetIO().AddMouseButtonEvent(index, down);
}

void wheel(float turns) {
  ImGui::GetIO().AddMouseWheelEvent(0, turns);
}

#else

void prepare() {
  for (const KnownKey& known : known_keys) ImGui::GetIO().KeyMap[known.imgui] = known.glfw;
}

void key(int glfw_key, const ui::KeyPress& press) {
  if (const KnownKey* known = find_known(glfw_key, press.label))
    ImGui::GetIO().KeysDown[known->glfw] = press.down;
}

void modifiers(int glfw_modifiers) {
  ImGuiIO& io = ImGui::GetIO();
  io.KeyCtrl = (glfw_modifiers & GLFW_MOD_CONTROL) != 0;
  io.KeyShift = (glfw_modifiers & GLFW_MOD_SHIFT) != 0;
  io.KeyAlt = (glfw_modifiers & GLFW_MOD_ALT) != 0;
  io.KeySuper = (glfw_modifiers & GLFW_MOD_SUPER) != 0;
}

void pointer(float x, float y) {
  ImGui::GetIO().MousePos = {x, y};
}

void button(int index, bool down) {
  ImGui::GetIO().MouseDown[index] = down;
}

void wheel(float turns) {
  ImGui::GetIO().MouseWheel += turns;
}

#endif

}  // namespace imgui_input
}  // namespace hexdrum
