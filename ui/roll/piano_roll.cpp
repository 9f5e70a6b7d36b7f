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
    const bool white = scales[1].has(pitch);
    const Colour shade = pitch % 12 == 0 ? colour::text : colour::muted;
    fill(frame, key, white ? shade : colour::control, 2);
    write(frame, key.inset(frame.px(4), 0), Font::small_mono, white ? colour::ink : colour::muted,
          note_name(pitch), Align::right);
  }
}

void draw_bar_selector(Roll& roll, Rect box) {
  Frame& frame = roll.frame;
  const std::int64_t count = std::max(roll.page_count(), roll.state.page + 1);
  const float width = box.width() / static_cast<float>(count);
  touch_area("bars", box);
  frame.explain("Click to turn to another bar.");
  if (ImGui::IsItemActive()) {
    const float page = std::clamp((ImGui::GetIO().MousePos.x - box.left) / width, 0.0F,
                                  static_cast<float>(count - 1));
    roll.move_cursor(roll.page_beats * static_cast<std::int64_t>(page));
    roll.hold_page();
  }
  const auto mark = [&](std::int64_t page, Colour ground, Colour ink) {
    const float left = box.left + width * static_cast<float>(page);
    const Rect at{left, box.top, left + std::max(width - 2, 2.0F), box.bottom};
    const std::string number =
        std::to_string(floor_divide(roll.page_beats * page, frame.song().bar) + 1);
    fill(frame, at, ground, 3);
    frame.name_box("bar", number, at);
    if (width > frame.px(22)) write(frame, at, Font::small_mono, ink, number, Align::centre);
  };
  if (width < frame.px(6)) fill(frame, box, colour::control, 3);
  for (std::int64_t page = 0; page < count && width >= frame.px(6); ++page)
    mark(page, colour::control, colour::muted);
  if (roll.playhead)
    mark(static_cast<std::int64_t>(*roll.playhead / roll.page_beats.to_double()), colour::faint,
         colour::ink);
  mark(roll.state.page, blend(colour::control, frame.colour_of(roll.track.id), 0.7F), colour::ink);
}

}  // namespace

/// Brings into view what has come from elsewhere: another line, a change to this one, or step
/// entry.
void PianoRoll::follow(Roll& roll) {
  if (roll.cursor.beat != cursor_beat_)
    state_.page = floor_divide(roll.cursor.beat, roll.page_beats);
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
  const Rect bars = columns.steps.cut_top(frame.px(20)).cut_top(frame.px(16));
  const Rect levels = columns.steps.cut_bottom(frame.px(30)).cut_bottom(frame.px(26));
  roll.lay_out(columns.steps);
  follow(roll);
  roll.lay_out(columns.steps);

  draw_roll_menus(roll, heading);
  const Rect keyboard{roll.box.left - frame.px(52), roll.box.top, roll.box.left - frame.px(3),
                      roll.box.bottom};
  draw_recording_buttons(frame, columns.header.inset(frame.px(6), 0).cut_left(frame.px(108)));
  draw_keyboard(roll, keyboard);
  write(frame, {keyboard.left, levels.top, keyboard.right, levels.bottom}, Font::small,
        colour::muted, "level", Align::right);
  draw_bar_selector(roll, bars);
  pointer_.use_rows(roll);
  RollPointer::use_levels(roll, levels);
  if (use_roll_keys(roll)) frame.keys_free = false;

  paint_rows(roll);
  if (const auto around = pointer_.frame_box()) outline(frame, *around, colour::text, 1, 0);
  paint_levels(roll, levels);
  paint_words(roll, columns.text);
  const bool text_clicked = touch_area("words", columns.text);
  frame.explain("The line, with a bar to each row. Click to type in it.");
  frame.selection.roll_beat = roll.first_beat();
  line_ = roll.line;
  cursor_beat_ = roll.cursor.beat;
  return text_clicked;
}

}  // namespace hexdrum::ui
