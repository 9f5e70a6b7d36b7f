#include "ui/roll/piano_roll.hpp"

#include <algorithm>

#include "ui/grid/columns.hpp"
#include "ui/roll/roll_keys.hpp"
#include "ui/roll/roll_painter.hpp"
#include "ui/roll/roll_tools.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

void draw_keyboard(Roll& roll, Rect box) {
  Frame& frame = roll.frame;
  touch_area("keyboard", box);
  frame.explain("Click a key to hear it. Drag to go up and down.");
  const int pointed_at = roll.pitch_at(ImGui::GetIO().MousePos.y);
  if (ImGui::IsItemActivated()) roll.hear({{Beats(), pointed_at, Beats(1, 2)}});
  const float row_height = box.height() / static_cast<float>(roll.rows.size());
  if (const float dragged = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0).y;
      ImGui::IsItemActive() && std::abs(dragged) >= row_height) {
    roll.state.middle_pitch =
        roll.moved(roll.state.middle_pitch, static_cast<int>(dragged / row_height));
    ImGui::ResetMouseDragDelta();
  }
  for (const int pitch : roll.rows) {
    const Rect row = roll.row_of(pitch).value_or(Rect());
    const Rect key{box.left, row.top + 1, box.right, row.bottom};
    const bool white = major_scale.has(pitch);
    const Colour shade = pitch % 12 == 0 ? colour::text : colour::muted;
    fill(frame, key, white ? shade : colour::control, 2);
    write(frame, key.inset(frame.px(4), 0), Font::small_mono, white ? colour::ink : colour::muted,
          roll.accidentals.note_name(pitch), Align::right);
  }
}

}  // namespace

/// Brings into view what has come from elsewhere: another line, or a change to this one.
void PianoRoll::bring_notes_into_view(Roll& roll) {
  const bool other_line = std::exchange(address_, roll.address) != roll.address;
  if (other_line) {
    state_.selected.clear();
    state_.length.reset();
    state_.middle_pitch = roll.track.written_root() + 6;
    state_.cursor_pitch = roll.track.written_root();
  }
  const Notes& notes = roll.melody.notes;
  const auto in_view = [&](const MelodyNote& note) { return roll.row_of(note.pitch).has_value(); };
  if (notes.empty() || (!other_line && (roll.line == line_ || std::ranges::any_of(notes, in_view))))
    return;
  const auto [lowest, highest] = std::ranges::minmax(notes, {}, &MelodyNote::pitch);
  state_.middle_pitch = (lowest.pitch + highest.pitch) / 2;
  state_.cursor_pitch = notes.front().pitch;
}

bool PianoRoll::draw(Frame& frame, Rect heading, Rect body, const Track& track, const Line& line) {
  const IdScope scope("roll");
  Roll roll(frame, state_, track, line);
  Columns columns(frame, body);

  const Rect levels = columns.steps.cut_bottom(frame.px(26)).cut_bottom(frame.px(23));
  roll.lay_out(columns.steps);
  bring_notes_into_view(roll);
  roll.lay_out(columns.steps);

  draw_roll_menus(roll, heading);
  const Rect keyboard{roll.box.left - frame.px(52), roll.box.top, roll.box.left - frame.px(3),
                      roll.box.bottom};
  draw_recording_buttons(frame, columns.header.inset(frame.px(6), 0).cut_left(frame.px(108)));
  draw_keyboard(roll, keyboard);
  write(frame, {keyboard.left, levels.top, keyboard.right, levels.bottom}, Font::small,
        colour::muted, "level", Align::right);

  pointer_.use_rows(roll);
  RollPointer::use_levels(roll, levels);
  if (use_roll_keys(roll)) {
    frame.keys_free = false;
    frame.selection.roll_in_use = true;
  }

  paint_rows(roll);
  if (const auto around = pointer_.selection_box()) outline(frame, *around, colour::text, 1, 0);
  paint_levels(roll, levels);
  paint_words(roll, columns.text);
  const bool text_clicked = touch_area("words", columns.text);
  frame.explain("The line, with a bar to each row. Click to type in it.");

  line_ = roll.line;

  return text_clicked;
}

}  // namespace hexdrum::ui
