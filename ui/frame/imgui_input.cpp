#include "ui/frame/imgui_input.hpp"

#include <imgui.h>
#include <array>
#include <limits>

namespace hexdrum::ui::imgui_input {
namespace {

struct KnownKey {
  ImGuiKey imgui{};
  Key key = Key::other;
  char label = 0;
};

/// The keys that Dear ImGui is told of: only those that its text fields use.
constexpr auto known_keys = std::to_array<KnownKey>({
    {ImGuiKey_Escape, Key::escape},
    {ImGuiKey_Enter, Key::enter},
    {ImGuiKey_Tab, Key::tab},
    {ImGuiKey_Backspace, Key::backspace},
    {ImGuiKey_Delete, Key::erase},
    {ImGuiKey_LeftArrow, Key::left},
    {ImGuiKey_RightArrow, Key::right},
    {ImGuiKey_UpArrow, Key::up},
    {ImGuiKey_DownArrow, Key::down},
    {ImGuiKey_PageUp, Key::page_up},
    {ImGuiKey_PageDown, Key::page_down},
    {ImGuiKey_Home, Key::home},
    {ImGuiKey_End, Key::end},
    {ImGuiKey_Insert, Key::insert},
    {ImGuiKey_A, {}, 'a'},
    {ImGuiKey_C, {}, 'c'},
    {ImGuiKey_V, {}, 'v'},
    {ImGuiKey_X, {}, 'x'},
    {ImGuiKey_Y, {}, 'y'},
    {ImGuiKey_Z, {}, 'z'},
});

/// Letters go by their label, so that Ctrl+Z is Ctrl+Z on any layout.
const KnownKey* find_known(const KeyPress& press) {
  for (const KnownKey& known : known_keys) {
    if (known.label != 0 ? known.label == press.label : known.key == press.key) return &known;
  }
  return nullptr;
}

}  // namespace

#if IMGUI_VERSION_NUM >= 18700

void prepare() {
  ImGui::GetIO().ConfigInputTrickleEventQueue = false;
}

void key(const KeyPress& press) {
  if (const KnownKey* known = find_known(press))
    ImGui::GetIO().AddKeyEvent(known->imgui, press.down);
}

void modifiers(Modifiers held) {
  ImGuiIO& io = ImGui::GetIO();
  io.AddKeyEvent(ImGuiMod_Ctrl, held.control);
  io.AddKeyEvent(ImGuiMod_Shift, held.shift);
  io.AddKeyEvent(ImGuiMod_Alt, held.alt);
  io.AddKeyEvent(ImGuiMod_Super, held.super);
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
  for (const KnownKey& known : known_keys) ImGui::GetIO().KeyMap[known.imgui] = known.imgui;
}

void key(const KeyPress& press) {
  if (const KnownKey* known = find_known(press)) ImGui::GetIO().KeysDown[known->imgui] = press.down;
}

void modifiers(Modifiers held) {
  ImGuiIO& io = ImGui::GetIO();
  io.KeyCtrl = held.control;
  io.KeyShift = held.shift;
  io.KeyAlt = held.alt;
  io.KeySuper = held.super;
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

void swallow_click() {
  ImGuiIO& io = ImGui::GetIO();
  io.MouseClicked[0] = io.MouseDoubleClicked[0] = false;
  io.MouseClickedCount[0] = 0;
  // Later releases of Dear ImGui tell a click by a press that has lasted no time yet.
  if (io.MouseDownDuration[0] == 0) io.MouseDownDuration[0] = std::numeric_limits<float>::min();
}

}  // namespace hexdrum::ui::imgui_input
