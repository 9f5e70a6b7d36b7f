#pragma once

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// Words that each open a menu of a track's options. These two take theirs from the left of
/// `heading`.
void draw_voice_menu(Frame& frame, Rect& heading, const Track& track);
void draw_digit_menus(Frame& frame, Rect& heading, const Track& track);
/// The track's other options, in three lines. `modulator` is the index of the one that is shown.
void draw_option_menus(Frame& frame, Rect box, const Track& track, std::size_t& modulator);

}  // namespace hexdrum::ui
