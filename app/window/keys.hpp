#pragma once

#include "ui/frame/input.hpp"

namespace hexdrum {

/// From the arguments of GLFW's key callback.
ui::KeyPress key_press(int key, int scancode, int action, int modifiers);

}  // namespace hexdrum
