#pragma once

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// A word, taken from the left of a panel's heading, that shows the pair and opens a menu of them.
void output_menu(Frame& frame, Rect& heading, OutputPair& pair);

}  // namespace hexdrum::ui
