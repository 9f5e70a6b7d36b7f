#include "ui/panels/panel.hpp"

namespace hexdrum::ui {

PanelParts begin_panel(const Frame& frame, Rect box) {
  fill(frame, box, colour::panel, 10);
  box = box.inset(frame.px(8), frame.px(8));
  const Rect heading = box.cut_top(frame.px(26));
  box.cut_top(frame.px(6));
  return {heading, box};
}

Rect begin_card(const Frame& frame, Rect box, std::string_view name, Colour ink) {
  fill(frame, box, blend(colour::background, colour::panel, 0.4F), 8);
  box = box.inset(frame.px(4), frame.px(2));
  write(frame, box.cut_top(frame.px(17)).inset(frame.px(6), 0), Font::small, ink, name);
  return box;
}

float knob_width_for(const Frame& frame, const std::vector<KnobGroup>& groups, float width) {
  std::size_t knobs = 0;
  for (const KnobGroup& group : groups) knobs += group.knobs.size();
  width -= frame.px(14) * static_cast<float>(groups.size());
  return std::floor(
      std::min(frame.px(74), width / static_cast<float>(std::max<std::size_t>(1, knobs))));
}

void draw_knob_groups(Frame& frame, Rect& row, const std::vector<KnobGroup>& groups,
                      const decltype(KnobAddress::owner)& owner, KnobTurner& turner,
                      float knob_width, Colour colour) {
  for (const KnobGroup& group : groups) {
    const IdScope scope(group.name);
    Rect card = begin_card(
        frame, row.cut_left(knob_width * static_cast<float>(group.knobs.size()) + frame.px(8)),
        group.name);
    for (const std::size_t knob : group.knobs)
      turner.dial(frame, card.cut_left(knob_width), {owner, knob}, colour);
    row.cut_left(frame.px(6));
  }
}

bool heading_button(Frame& frame, Rect& heading, const char* id, std::string_view text,
                    Colour colour, Font font) {
  const float width =
      std::min({text_width(frame, font, text) + frame.px(14), frame.px(220), heading.width()});
  const bool clicked = button(
      frame, id, heading.cut_left(width).with_height(std::min(heading.height(), frame.px(24))),
      text, {.bare = font == Font::title, .font = font, .text = colour});
  heading.cut_left(frame.px(4));
  return clicked;
}

bool option_menu(Frame& frame, Rect& heading, const char* id, const std::string& text,
                 std::string_view hint, Colour ink) {
  Rect anchor = heading;
  const bool clicked = heading_button(frame, heading, id, text, ink);
  frame.explain(hint);
  anchor.right = heading.left;
  return begin_menu(frame, id, clicked, anchor);
}

void draw_track_title(Frame& frame, Rect& heading, const Track& track) {
  if (heading_button(frame, heading, "name", track.name, frame.colour_of(track.id), Font::title))
    frame.perform(action::Audition{track.id, {.length = Beats(1, 2)}});
  frame.explain("Click to hear it.");
}

}  // namespace hexdrum::ui
