#include "ui/roll/roll_painter.hpp"

#include <algorithm>
#include <cmath>

#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

void paint_line_at(const Roll& roll, double beat, Colour colour, float width = 1) {
  const float x = std::round(roll.x_of(beat));
  if (x >= std::floor(roll.box.left) && x < roll.box.right)
    fill(roll.frame, {x, roll.box.top, x + width, roll.box.bottom}, colour, 0);
}

void paint_ground(const Roll& roll) {
  const Scale shown =
      roll.track.options.scale == scales.front() ? scales[1] : roll.track.options.scale;
  const int root = roll.track.options.scale == scales.front() ? 0 : roll.track.written_root();
  for (const int pitch : roll.rows) {
    const Rect row = roll.row_of(pitch).value_or(Rect());
    const Colour usual = shown.has(pitch - root) ? colour::cell : colour::background;
    fill(roll.frame, {row.left, row.top + 1, row.right, row.bottom},
         (pitch - root) % 12 == 0 ? colour::control : usual, 0);
    if (roll.frame.places != nullptr) roll.frame.name_box("row", note_name(pitch), row);
  }
  const Beats end = roll.first_beat() + roll.page_beats;
  const auto paint_every = [&](Beats unit, Colour colour) {
    if (roll.x_of(unit.to_double()) - roll.x_of(0) < roll.frame.px(5)) return;
    for (Beats beat = unit * ceil_divide(roll.first_beat(), unit); beat < end; beat += unit)
      paint_line_at(roll, beat.to_double(), colour);
  };
  paint_every(roll.cursor.step, colour::panel);
  paint_every(Beats(1), colour::outline);
  paint_every(roll.frame.song().bar, colour::faint);
}

/// The passes of a line that is shorter than the page or the pattern.
void paint_repeats(const Roll& roll, Colour colour) {
  constexpr std::int64_t most_passes = 64;
  const Beats length = roll.melody.length;
  const std::int64_t first = std::max<std::int64_t>(1, floor_divide(roll.first_beat(), length));
  const std::int64_t end =
      std::min(first + most_passes, ceil_divide(roll.first_beat() + roll.page_beats, length));
  for (std::int64_t pass = first; pass < end; ++pass) {
    for (MelodyNote note : roll.melody.notes) {
      note.start += length * pass;
      if (const auto box = roll.box_of(note))
        fill(roll.frame, box->inset(1, 1), blend(colour::cell, colour, 0.25F), 3);
    }
  }
  paint_line_at(roll, length.to_double(), colour, roll.frame.px(2));
}

bool is_lit(const Roll& roll, const Step& step) {
  if (!step.value) return false;
  const bool playing = roll.playhead && *roll.playhead >= step.start.to_double() &&
                       *roll.playhead < step.end().to_double();
  return playing || (!roll.state.selected.empty() &&
                     roll.is_selected(note_of(step, roll.track.digit_meaning())));
}

}  // namespace

void paint_rows(const Roll& roll) {
  const Frame& frame = roll.frame;
  const Colour colour = frame.colour_of(roll.track.id);
  paint_ground(roll);
  paint_repeats(roll, colour);
  for (const MelodyNote& note : roll.melody.notes) {
    const auto box = roll.box_of(note);
    if (!box) {
      // A note that is out of sight shows as a sliver on the edge that it is beyond.
      const bool above = note.pitch > roll.rows.front();
      if (auto edge =
              roll.box_of({note.start, above ? roll.rows.front() : roll.rows.back(), note.length}))
        fill(frame,
             (above ? edge->cut_top(frame.px(2)) : edge->cut_bottom(frame.px(2))).inset(1, 0),
             colour, 0);
      continue;
    }
    const std::string name = note_name(note.pitch);
    if (frame.places != nullptr) frame.name_box("note", name + ":" + note.start.to_string(), *box);
    fill(frame, box->inset(1, 1),
         blend(colour::cell, colour, 0.5F + 0.5F * static_cast<float>(note.level) / full_digit), 3);
    if (text_width(frame, Font::small_mono, name) + frame.px(7) < box->width())
      write(frame, box->inset(frame.px(3), 0), Font::small_mono, colour::ink, name);
    if (roll.is_selected(note)) outline(frame, *box, colour::text, 1.5F, 3);
  }
  if (frame.selection.roll_has_keys || frame.is_lit(Button::record)) {
    const Colour ink = frame.is_lit(Button::record) ? colour::error : colour::accent;
    paint_line_at(roll, roll.cursor.beat.to_double(), ink);
    if (const auto box = roll.box_of({roll.cursor.beat, roll.state.cursor_pitch, roll.cursor.step});
        box && frame.selection.roll_has_keys)
      outline(frame, *box, ink, 1, 3);
  }
  if (roll.playhead) paint_line_at(roll, *roll.playhead, colour::text, frame.px(2));
}

void paint_levels(const Roll& roll, Rect box) {
  const Frame& frame = roll.frame;
  fill(frame, box, colour::background, 3);
  for (const MelodyNote& note : roll.melody.notes) {
    const float x = roll.x_of(note.start.to_double());
    if (x < box.left - 0.5F || x >= box.right - 0.5F) continue;
    const float height = std::max(1.0F, box.height() * static_cast<float>(note.level) / full_digit);
    fill(frame, {x + 1, box.bottom - height, x + frame.px(8), box.bottom},
         roll.is_selected(note) ? colour::text : frame.colour_of(roll.track.id), 2);
  }
}

void paint_words(const Roll& roll, Rect box) {
  const Frame& frame = roll.frame;
  fill(frame, box, colour::well);
  box = box.inset(frame.px(10), frame.px(6));
  const std::string_view text = roll.line->text;
  const std::vector<Step>& steps = roll.line->steps;
  if (steps.empty()) {
    write(frame, box.cut_top(frame.px(20)), Font::small, colour::faint,
          "What you draw is written here as a keys line.");
    return;
  }
  // A line of text for each bar, from the one before the page.
  const Beats bar = frame.song().bar;
  const float width = text_width(frame, Font::small_mono, "0");
  const auto columns = std::max<std::size_t>(8, static_cast<std::size_t>(box.width() / width));
  const auto offset_of_bar = [&](std::int64_t number) {
    const auto step = std::ranges::lower_bound(steps, bar * number, {}, &Step::start);
    return number == 0 ? 0 : (step == steps.end() ? text.size() : step->source.begin);
  };
  const std::int64_t bars = ceil_divide(roll.line->length, bar);
  const std::int64_t page_bar = floor_divide(roll.first_beat(), bar);
  for (std::int64_t number = bars <= 8 ? 0 : std::clamp<std::int64_t>(page_bar - 1, 0, bars - 1);
       number < bars; ++number) {
    const std::size_t end = offset_of_bar(number + 1);
    for (std::size_t begin = offset_of_bar(number); begin < end;) {
      if (box.height() < frame.px(18)) return;
      std::size_t count = std::min(columns, end - begin);
      if (const std::size_t space = text.substr(begin, count).rfind(' ');
          begin + count < end && space != std::string_view::npos)
        count = space + 1;
      const Rect row = box.cut_top(frame.px(18));
      const auto x_of = [&](std::size_t offset) {
        return row.left + text_width(frame, Font::small_mono,
                                     text.substr(begin, std::min(offset - begin, count)));
      };
      for (const Step& step : steps) {
        if (step.source.begin >= begin && step.source.begin < begin + count && is_lit(roll, step))
          fill(frame, {x_of(step.source.begin), row.top, x_of(step.source.end), row.bottom},
               blend(colour::well, frame.colour_of(roll.track.id), 0.45F), 3);
      }
      const bool on_page = number >= page_bar && bar * number < roll.first_beat() + roll.page_beats;
      write(frame, row, Font::small_mono, on_page ? colour::text : colour::muted,
            text.substr(begin, count));
      begin += count;
    }
  }
}

}  // namespace hexdrum::ui
