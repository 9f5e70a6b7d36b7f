#pragma once

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// The MIDI items of a control's menu, inside a popup.
void learn_items(Frame& frame, const Control& control);
/// For an item that cannot have a menu: a right click on it learns the control, or forgets it.
void learn_on_right_click(Frame& frame, const Control& control, std::string_view hint);

/// Names the last item as this control, and marks it if it is mapped or is waiting to be.
void mark_mapping(const Frame& frame, Rect box, const Control& control);

/// A track's mute and solo, side by side.
void draw_switches(Frame& frame, Rect box, TrackId track);

/// A button for a control: the pointer holds it down, and a right click offers MIDI learn.
void control_button(Frame& frame, Rect box, const Control& control, std::string_view label,
                    const ButtonLook& look, std::string_view hint);

}  // namespace hexdrum::ui
