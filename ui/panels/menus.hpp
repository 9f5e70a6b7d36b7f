#pragma once

#include <optional>

#include "ui/keys/shortcuts.hpp"
#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// File, Edit, View, Devices and Help, taken from the right of `bar`. Returns the command that was
/// chosen.
std::optional<MenuItem> draw_menus(Frame& frame, Rect& bar);

}  // namespace hexdrum::ui
