#include "ui/panels/panel.hpp"

namespace hexdrum::ui {

PanelParts begin_panel(const Frame& frame, Rect box) {
  fill(frame, box, colour::panel, 10);
  box = box.inset(frame.px(14), frame.px(8));
  const Rect heading = box.cut_top(frame.px(26)).inset(-frame.px(6), 0);
  const Rect knobs = box.cut_bottom(frame.px(78)).inset(-frame.px(8), 0);
  box.cut_top(frame.px(5));
  box.cut_bottom(frame.px(8));
  return {heading, box, knobs};
}

Rect knob_place(const Frame& frame, Rect row, std::size_t index, std::size_t count) {
  const float pitch = std::min(frame.px(110), row.width() / static_cast<float>(count));
  row.cut_left(pitch * static_cast<float>(index));
  return row.cut_left(pitch);
}

bool heading_button(Frame& frame, Rect& heading, const char* id, std::string_view text,
                    Colour colour, Font font) {
  const float width =
      std::min({text_width(frame, font, text) + frame.px(14), frame.px(220), heading.width()});
  const bool clicked = button(frame, id, heading.cut_left(width), text,
                              {.bare = true, .font = font, .text = colour});
  heading.cut_left(frame.px(2));
  return clicked;
}

bool option_menu(Frame& frame, Rect& heading, const char* id, const std::string& text,
                 std::string_view hint) {
  const Rect anchor = heading;
  const bool clicked = heading_button(frame, heading, id, text, colour::muted);
  frame.explain(hint);
  return begin_menu(frame, id, clicked, anchor);
}

}  // namespace hexdrum::ui
