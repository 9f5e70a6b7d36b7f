#pragma once

#include <string_view>

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// Whether a dialog is still wanted after this frame.
enum class Stays : bool { no, yes };

/// Begins the one modal dialog, in the middle of the window. Its width is in layout units.
void begin_dialog(const Frame& frame, std::string_view title, float width);
/// Ends the dialog, and closes it if `close` is true or Escape was pressed.
Stays end_dialog(const Frame& frame, bool close);

/// Writes a label at Dear ImGui's cursor, and returns the rest of its row.
Rect labelled_row(const Frame& frame, const char* label, float height = 30);
/// A label, and beside it a button that opens a list. If it returns true, end the popup.
bool begin_choice(Frame& frame, const char* label, std::string_view current);

}  // namespace hexdrum::ui
