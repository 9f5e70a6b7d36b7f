#pragma once

#include <span>

#include "ui/grid/row.hpp"

namespace hexdrum::ui {

/// Arrows move the cursor through the rows, 0 to f set its step, and a dot or Delete clears it.
/// Returns whether a key was used.
bool use_step_keys(Frame& frame, std::span<Row> rows);

}  // namespace hexdrum::ui
