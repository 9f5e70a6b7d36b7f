#include "ui/grid/step_painter.hpp"

#include "engine/base/text.hpp"
#include "engine/notation/chords.hpp"
#include "engine/song/digit_text.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

Rect box_of(const Frame& frame, Rect box, const Row& row, const Cell& cell) {
  const double pixels_per_beat = box.width() / row.page_beats.to_double();
  const auto left = box.left + static_cast<float>(cell.begin * pixels_per_beat);
  const auto right = box.left + static_cast<float>(cell.end * pixels_per_beat);
  const float gap = std::min(frame.px(4), std::floor((right - left) / 4));
  return {left, box.top, std::max(left + 1, right - gap), box.bottom};
}

void write_if_it_fits(const Frame& frame, Rect box, Font font, Colour ink,
                      const std::string& text) {
  for (const Font size : {font, Font::small_mono}) {
    if (text_width(frame, size, text) + 1 > box.width()) continue;
    write(frame, box, size, ink, text, Align::centre);
    return;
  }
}

void paint_bar(const Frame& frame, Rect box, Digit digit, Colour colour, float strength) {
  const float height = std::max(frame.px(2), box.height() * static_cast<float>(digit) / full_digit);
  fill(frame, Rect(box).cut_bottom(height), blend(colour::cell, colour, 0.55F * strength), 4);
  write_if_it_fits(frame, box, Font::small_mono,
                   blend(colour::cell, colour::text, 0.35F + 0.65F * strength),
                   {hex_character(digit)});
}

void paint_hit(const Frame& frame, Rect box, const Row& row, const Step& step, Colour colour,
               float strength) {
  const Digit digit = step.value.value_or(0);
  // A low pitch is no weaker a hit, so it dims less.
  const float dimmest = row.target().kind == Target::Kind::velocity ? 0.25F : 0.68F;
  const float brightness =
      strength * std::lerp(dimmest, 1.0F, static_cast<float>(digit) / full_digit);
  fill(frame, box, blend(colour::cell, colour, brightness));
  const Colour ink =
      brightness > 0.6F ? colour::ink : blend(colour::cell, colour::text, 0.55F + 0.45F * strength);
  if (step.pitch) {
    std::vector<int> pitches;
    for (const Step& note :
         std::ranges::equal_range(row.line->steps, step.start, {}, &Step::start)) {
      if (note.pitch && note.value) pitches.push_back(*note.pitch);
    }
    std::ranges::sort(pitches);
    write_if_it_fits(frame, box, Font::mono, ink, name_of_notes(pitches, row.line->accidentals));
  } else if (row.target().kind == Target::Kind::pitch && row.track->voice->pitched &&
             row.line->notation->shows_digits) {
    const DigitMeaning meaning = row.track->digit_meaning();
    write_if_it_fits(frame, box, Font::small_mono, ink,
                     Accidentals::over_root(meaning.root_note).note_name(meaning.pitch_of(digit)));
  } else if (row.line->notation->shows_digits) {
    write_if_it_fits(frame, box, Font::mono, ink, {hex_character(digit)});
  }
}

/// The playhead, and the cursors for notes and for digits.
void paint_marks(const Frame& frame, Rect box, const Row& row, const Cell& cell) {
  if (row.is_playing(cell)) outline(frame, box, colour::text, 2);
  if (cell.pass > 0) return;
  const Step& step = row.line->steps[cell.step];
  const Beats entry = frame.view.performance.entry.beat;
  if (row.track->id == frame.selection.track && !row.address.lane && !frame.position().playing &&
      frame.is_lit(Button::record) && entry >= step.start && entry < step.end())
    outline(frame, box, colour::error, 2);
  const std::optional<StepCursor>& cursor = frame.selection.cursor;
  if (cursor && cursor->line == row.address && cursor->step == cell.step)
    outline(frame, box.inset(-frame.px(2), -frame.px(2)), colour::accent, 2, 8);
}

/// The digit of a `hex` line, in the corner of the first of its four steps.
void paint_source_digit(const Frame& frame, Rect box, const Row& row, const Cell& cell) {
  const std::vector<Step>& steps = row.line->steps;
  const Step& step = steps[cell.step];
  if (row.line->notation != &hex_notation ||
      (cell.step > 0 && steps[cell.step - 1].source == step.source))
    return;
  const Colour ink = step.value && cell.pass == 0 ? colour::ink : colour::muted;
  write_if_it_fits(frame, box.cut_top(frame.px(18)).cut_left(std::min(box.width(), frame.px(18))),
                   Font::small_mono, ink, lower_case(row.line->text.substr(step.source.begin, 1)));
}

}  // namespace

void paint_value_tooltip(const Frame& frame, const Row& row, std::size_t step) {
  const std::optional<Digit> digit = step < row.line->steps.size() && !row.line->steps[step].pitch
                                         ? row.line->steps[step].value
                                         : std::nullopt;
  if (!digit || (!row.address.lane && row.target().kind != Target::Kind::parameter)) return;
  const std::string text = digit_text(row.target(), *row.track, *digit);
  const ImVec2 pointer = ImGui::GetIO().MousePos;
  const float half = text_width(frame, Font::small_mono, text) / 2 + frame.px(8);
  const Rect box{pointer.x - half, pointer.y - frame.px(36), pointer.x + half,
                 pointer.y - frame.px(14)};
  frame.name_box("value", text, box);
  const InFront in_front;
  fill(frame, box, colour::text);
  write(frame, box, Font::small_mono, colour::ink, text, Align::centre);
}

void paint_steps(const Frame& frame, Rect box, const Row& row, std::span<const Cell> cells,
                 std::optional<std::size_t> hovered) {
  const Colour colour = frame.colour_if_audible(row.track->id);
  double held_until = 0;
  for (const Cell& cell : cells) {
    const Rect at = box_of(frame, box, row, cell);
    const Step& step = row.line->steps[cell.step];
    if (!step.value && cell.end <= held_until + 1e-9) continue;
    if (step.value) held_until = std::max(held_until, cell.end);
    if (frame.places != nullptr && cell.pass == 0 && ImGui::IsRectVisible(at.min(), at.max()))
      frame.name_box("step", row.name() + ":" + std::to_string(cell.step), at);
    const float strength = cell.pass == 0 ? 1 : 0.4F;
    const bool odd_beat = static_cast<int>(cell.begin + 1e-6) % 2 == 1;
    fill(frame, at,
         blend(colour::background, odd_beat ? colour::cell : colour::control,
               cell.pass == 0 ? 1 : 0.6F));

    if (step.value && row.address.lane) paint_bar(frame, at, *step.value, colour, strength);
    if (step.value && !row.address.lane) paint_hit(frame, at, row, step, colour, strength);
    paint_source_digit(frame, at, row, cell);

    if (hovered == cell.step) fill(frame, at, IM_COL32(255, 255, 255, 22));
    paint_marks(frame, at, row, cell);
  }
}

}  // namespace hexdrum::ui
