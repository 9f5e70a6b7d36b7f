#pragma once

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// Above the rows: the pattern's name, the numbers of the beats, its length, and a button for each
/// bar. `playing` is the page that the playhead is on.
void draw_ruler(Frame& frame, Rect box, std::optional<std::int64_t> playing);

}  // namespace hexdrum::ui
