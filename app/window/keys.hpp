#pragma once

#include "ui/frame/input.hpp"

namespace hexdrum {

/// From the arguments of GLFW's key callback.
ui::KeyPress key_press(int key, int scancode, int action, int modifiers);

/// Where Dear ImGui 1.86 and later versions differ: the first has arrays to fill, and the others
/// take events.
namespace imgui_input {
void prepare();
void key(int glfw_key, const ui::KeyPress& press);
void modifiers(int glfw_modifiers);
void pointer(float x, float y);
void button(int index, bool down);
void wheel(float turns);
}  // namespace imgui_input

}  // namespace hexdrum
