#pragma once

#include <string>
#include <vector>
#include "engine/voices/knob_groups.hpp"
#include "ui/frame/frame.hpp"
#include "ui/widgets/knob.hpp"

namespace hexdrum::ui {

/// The parts of a panel, such as the browser or the one at the foot of the window.
struct PanelParts {
  Rect heading;
  Rect body;
};

/// Draws the panel's ground.
PanelParts begin_panel(const Frame& frame, Rect box);

/// Draws a named box, and returns its inside.
Rect begin_card(const Frame& frame, Rect box, std::string_view name, Colour ink = colour::faint);

/// A card of dials for each group, taken from the left of `row`. `knob_width` is in pixels.
void draw_knob_groups(Frame& frame, Rect& row, const std::vector<KnobGroup>& groups,
                      const decltype(KnobAddress::owner)& owner, KnobTurner& turner,
                      float knob_width, Colour colour);

/// The widest that a knob can be for these groups to fit, up to what looks best.
float knob_width_for(const Frame& frame, const std::vector<KnobGroup>& groups, float width);

/// A word in a panel's heading that can be clicked, taken from the left of `heading`.
bool heading_button(Frame& frame, Rect& heading, const char* id, std::string_view text,
                    Colour colour, Font font = Font::small);

/// A word in the heading that opens a menu. If it returns true, end the popup.
bool option_menu(Frame& frame, Rect& heading, const char* id, const std::string& text,
                 std::string_view hint, Colour ink = colour::text);

/// The track's name, taken from the left of `heading`. A click sounds the track.
void draw_track_title(Frame& frame, Rect& heading, const Track& track);

}  // namespace hexdrum::ui
