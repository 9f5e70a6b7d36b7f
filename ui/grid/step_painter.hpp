#pragma once

#include <span>

#include "ui/frame/geometry.hpp"
#include "ui/grid/row.hpp"

namespace hexdrum::ui {

/// Shows above the pointer the value that a step's digit stands for, in a lane or in a line whose
/// digits set a knob.
void paint_value_tooltip(const Frame& frame, const Row& row, std::size_t step);

/// Draws a row's cells to scale in time. `hovered` is the step under the pointer.
void paint_steps(const Frame& frame, Rect box, const Row& row, std::span<const Cell> cells,
                 std::optional<std::size_t> hovered);

}  // namespace hexdrum::ui
