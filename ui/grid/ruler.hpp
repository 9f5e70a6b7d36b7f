#pragma once

#include "ui/frame/frame.hpp"
#include "ui/frame/geometry.hpp"

namespace hexdrum::ui {

/// How much of a line the grid shows at once: whole bars, and at least two beats so that the steps
/// stay steps.
Beats page_beats(const Song& song);

/// The numbers of the beats, above the rows.
void draw_ruler(const Frame& frame, Rect box);

}  // namespace hexdrum::ui
