#pragma once

#include "app/files/preferences.hpp"

struct GLFWmonitor;
struct GLFWwindow;

namespace hexdrum {

/// Gives a hidden window its old size, and its old place if that is still on a monitor.
void put_window(GLFWwindow* window, const WindowPlace& place, bool may_move);
/// A maximised window keeps the size that it had `before`, to go back to.
WindowPlace place_of(GLFWwindow* window, const WindowPlace& before, bool may_move);
/// The one that this point is on. Null if there is none.
GLFWmonitor* monitor_at(int x, int y);

}  // namespace hexdrum
