#include <array>

#include "engine/notation/examples.hpp"
#include "ui/dialogs/simple_dialogs.hpp"
#include "ui/keys/keyboard_player.hpp"
#include "ui/keys/shortcuts.hpp"

namespace hexdrum::ui {
namespace {

constexpr float line_height = 18;

constexpr auto gestures = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"Click, drag", "Set or clear a step; paint sideways"},
    {"Drag up or down", "A step's value"},
    {"Arrows", "Move the cursor; Escape hides it"},
    {"0-f  .  Delete", "Set or clear the step at the cursor"},
    {"Right-click", "A menu, with MIDI learn on knobs and buttons"},
    {"Enter, Escape", "Send a typed line, or put it back"},
    {"+ lane", "A second line for chance, rolls, fills or pitch"},
    {"Shift, Ctrl", "On a knob: fine; click to type"},
    {"1 … 0, Alt+1 … 0", "Mute one of twenty tracks; with Shift, solo"},
});

void draw_key(const Frame& frame, Rect& column, float key_width, std::string_view keys,
              std::string_view meaning) {
  Rect line = column.cut_top(frame.px(line_height));
  write(frame, line.cut_left(frame.px(key_width)), Font::small_mono, colour::text, keys);
  write(frame, line, Font::small, colour::muted, meaning);
}

void draw_keys(const Frame& frame, Rect& column, const char* heading, bool in_menus) {
  write(frame, column.cut_top(frame.px(24)), Font::label, colour::accent, heading);
  for (const Shortcut& shortcut : shortcuts()) {
    // The View menu shows its own, and there is no room for them here.
    if ((!shortcut.menu.empty() && shortcut.press.command) == in_menus && shortcut.menu != "View")
      draw_key(frame, column, 100, shortcut.keys(frame.input.labels), shortcut.name);
  }
}

/// Returns true when one has been put on the selected track.
bool draw_examples(Frame& frame, Rect& column) {
  write(frame, column.cut_top(frame.px(24)), Font::label, colour::accent,
        "Lines: click one to put it on the selected track");
  bool chosen = false;
  for (const Example& example : notation_examples) {
    const IdScope scope(example.line);
    Rect line = column.cut_top(frame.px(line_height + 5)).inset(0, frame.px(1));
    const Rect text = line.cut_left(frame.px(262));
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
               1256);
  const ImVec2 at = ImGui::GetCursorScreenPos();
  Rect lines{at.x, at.y, at.x + ImGui::GetContentRegionAvail().x, at.y};
  Rect editing = lines.cut_right(frame.px(244));
  Rect playing = lines.cut_right(frame.px(300));
  const bool chosen = draw_examples(frame, lines);
  write(frame, lines.cut_top(frame.px(32)).cut_bottom(frame.px(24)), Font::label, colour::accent,
        "Steps, knobs and pads");
  for (const auto& [keys, meaning] : gestures) draw_key(frame, lines, 274, keys, meaning);
  const KeyLabels& labels = frame.input.labels;
  draw_key(frame, lines, 274, "Alt+" + labels.of(pattern_keys.substr(0, 5)) + " …",
           "Launch the first pattern, the second, and so on");
  draw_key(frame, lines, 274, labels.of(pad_keys), "The pads of eight tracks");
  draw_key(frame, lines, 274, labels.of("asd") + " … " + labels.of('k') + ", " + labels.of("wetyu"),
           "The selected track as a piano: white keys, black keys");
  draw_keys(frame, playing, "Playing", false);
  draw_keys(frame, editing, "Songs and patterns", true);
  ImGui::SetCursorScreenPos(
      {editing.right - frame.px(96),
       std::max({lines.top, playing.top, editing.top + frame.px(40)}) - frame.px(34)});
  const bool toggled = frame.pressed(Key::f1) && !ImGui::IsWindowAppearing();
  return end_dialog(frame, dialog_button(frame, "Close", true) || chosen || toggled);
}

}  // namespace hexdrum::ui
