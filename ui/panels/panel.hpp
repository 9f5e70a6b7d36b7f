#pragma once

#include "ui/widgets/knob.hpp"

namespace hexdrum::ui {

/// The parts of a panel at the foot of the window.
struct PanelParts {
  Rect heading;
  Rect scope;
  Rect knobs;
};

/// Draws the panel's ground.
PanelParts begin_panel(const Frame& frame, Rect box);

/// The place of one knob in a row of `count`.
Rect knob_place(const Frame& frame, Rect row, std::size_t index, std::size_t count);

/// A word in a panel's heading that can be clicked, taken from the left of `heading`.
bool heading_button(Frame& frame, Rect& heading, const char* id, std::string_view text,
                    Colour colour, Font font = Font::small);

/// A word in the heading that opens a menu. If it returns true, end the popup.
bool option_menu(Frame& frame, Rect& heading, const char* id, const std::string& text,
                 std::string_view hint);

}  // namespace hexdrum::ui
