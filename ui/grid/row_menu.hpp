#pragma once

#include <cstddef>

#include "ui/grid/row.hpp"

namespace hexdrum::ui {

/// The items of a step's menu, inside a popup.
void step_menu_items(Frame& frame, Row& row, std::size_t step);
/// The items of a row's menu, inside a popup.
void row_menu_items(Frame& frame, Row& row);

}  // namespace hexdrum::ui
