#pragma once

#include "ui/roll/roll.hpp"

namespace hexdrum::ui {

void paint_rows(const Roll& roll);
void paint_levels(const Roll& roll, Rect box);
/// The line's text, wrapped, with the words of the selected notes and of the playing one lit.
void paint_words(const Roll& roll, Rect box);

}  // namespace hexdrum::ui
