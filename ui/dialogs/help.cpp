#include <array>

#include "engine/notation/examples.hpp"
#include "ui/commands.hpp"
#include "ui/dialogs/simple_dialogs.hpp"

namespace hexdrum::ui {
namespace {

constexpr float line_height = 22;

constexpr auto gestures = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"Click, drag", "Set or clear a step; paint sideways"},
    {"Drag up, wheel", "A step's value"},
    {"Arrows", "Move the cursor; Escape hides it"},
    {"0-f  .  Delete", "Set or clear the step at the cursor"},
    {"Right-click", "The menu of a step, track or pattern"},
    {"Enter, Escape", "Send a typed line, or put it back"},
    {"Shift, Ctrl", "On a knob: turn finely; click to type"},
});

void draw_key(const Frame& frame, Rect& column, std::string_view keys, std::string_view meaning) {
  Rect line = column.cut_top(frame.px(line_height));
  write(frame, line.cut_left(frame.px(130)), Font::small_mono, colour::text, keys);
  write(frame, line, Font::small, colour::muted, meaning);
}

void draw_keys(const Frame& frame, Rect& column) {
  write(frame, column.cut_top(frame.px(26)), Font::label, colour::accent, "Keys");
  for (const auto& [keys, meaning] : gestures) draw_key(frame, column, keys, meaning);
  for (const Shortcut& shortcut : shortcuts())
    draw_key(frame, column, shortcut.keys(), shortcut.name);
}

/// Returns true when one has been put on the selected track.
bool draw_examples(Frame& frame, Rect& column) {
  write(frame, column.cut_top(frame.px(26)), Font::label, colour::accent,
        "Lines: click one to put it on the selected track");
  bool chosen = false;
  for (const Example& example : notation_examples) {
    const IdScope scope(example.line);
    Rect line = column.cut_top(frame.px(line_height + 5)).inset(0, frame.px(2));
    const Rect text = line.cut_left(frame.px(250));
    if (button(frame, "example", text, "") && frame.selection.track) {
      frame.edit(edit::SetLine{{frame.pattern().id, *frame.selection.track, {}},
                               compile_line(example.line)});
      chosen = true;
    }
    write(frame, text.inset(frame.px(8), 0), Font::small_mono, colour::text, example.line);
    line.cut_left(frame.px(12));
    write(frame, line, Font::small, colour::muted, example.meaning);
  }
  return chosen;
}

}  // namespace

Stays draw_help(Frame& frame) {
  begin_dialog(frame, "Every track is a line of text, and the grid is a picture of that line.",
               1140);
  const ImVec2 at = ImGui::GetCursorScreenPos();
  Rect lines{at.x, at.y, at.x + ImGui::GetContentRegionAvail().x, at.y};
  Rect keys = lines.cut_right(frame.px(380));
  const bool chosen = draw_examples(frame, lines);
  draw_keys(frame, keys);
  ImGui::SetCursorScreenPos({at.x, std::max(lines.top, keys.top) + frame.px(8)});
  const bool toggled = frame.pressed(Key::f1) && !ImGui::IsWindowAppearing();
  return end_dialog(frame, dialog_button(frame, "Close", true) || chosen || toggled);
}

}  // namespace hexdrum::ui
