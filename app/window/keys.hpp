#pragma once

#include "ui/frame/input.hpp"

struct GLFWwindow;

namespace hexdrum {

/// For the layout that is in use.
ui::KeyLabels key_labels();

/// From the arguments of GLFW's key callback.
ui::KeyPress key_press(GLFWwindow* window, int key, int scancode, int action, int modifiers);

}  // namespace hexdrum
