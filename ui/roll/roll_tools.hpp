#pragma once

#include "ui/roll/roll.hpp"

namespace hexdrum::ui {

/// The menus in the panel's heading: the scale, what is drawn, the step, the length, and the edits.
void draw_roll_menus(Roll& roll, Rect heading);
/// The ways of recording, in a column.
void draw_recording_buttons(Frame& frame, Rect box);

}  // namespace hexdrum::ui
