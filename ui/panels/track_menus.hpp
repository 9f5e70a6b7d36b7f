#pragma once

#include "ui/widgets/controls.hpp"

/// The words in the sound panel's heading, each of which opens a menu of a track's options.
namespace hexdrum::ui {

void draw_sound_menus(Frame& frame, Rect heading, const Track& track);
void draw_effect_menus(Frame& frame, Rect heading, const Track& track);

}  // namespace hexdrum::ui
