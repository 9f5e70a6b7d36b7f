#pragma once

#include <span>

#include "ui/frame/geometry.hpp"
#include "ui/grid/row.hpp"

namespace hexdrum::ui {

/// Over the pointer: what the digit of a lane, or one that turns a knob, stands for.
void paint_value_tooltip(const Frame& frame, const Row& row, std::size_t step);

/// Draws a row's cells to scale in time. `hovered` is the step under the pointer.
void paint_steps(const Frame& frame, Rect box, const Row& row, std::span<const Cell> cells,
                 std::optional<std::size_t> hovered);

}  // namespace hexdrum::ui
