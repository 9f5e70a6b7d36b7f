#pragma once

#include "ui/frame/input.hpp"

namespace hexdrum::ui {

struct Modifiers {
  bool control = false;
  bool shift = false;
  bool alt = false;
  bool super = false;
};

/// Passes input to Dear ImGui, hiding the difference between 1.86, which has arrays to fill, and
/// later versions, which take events.
namespace imgui_input {

void prepare();
void key(const KeyPress& press);
void modifiers(Modifiers held);
void pointer(float x, float y);
void button(int index, bool down);
/// Inside a frame: lets no item take the click that it began with.
void swallow_click();
void wheel(float turns);

}  // namespace imgui_input

}  // namespace hexdrum::ui
