#include "ui/roll/roll_painter.hpp"

#include <algorithm>
#include <cmath>

#include "ui/grid/wrapped_text.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

void paint_line_at(const Roll& roll, double beat, Colour colour, float width = 1) {
  const float x = std::round(roll.x_of(beat));
  if (x >= std::floor(roll.box.left) && x < roll.box.right)
    fill(roll.frame, {x, roll.box.top, x + width, roll.box.bottom}, colour, 0);
}

void paint_ground(const Roll& roll) {
  const bool has_scale = roll.track.options.scale != chromatic_scale;
  const Scale shown = has_scale ? roll.track.options.scale : major_scale;
  const int root = has_scale ? roll.track.written_root() : 0;
  for (const int pitch : roll.rows) {
    const Rect row = roll.row_of(pitch).value_or(Rect());
    const Colour usual = shown.has(pitch - root) ? colour::cell : colour::background;
    fill(roll.frame, {row.left, row.top + 1, row.right, row.bottom},
         (pitch - root) % 12 == 0 ? colour::control : usual, 0);
    if (roll.frame.places != nullptr)
      roll.frame.name_box("row", roll.accidentals.note_name(pitch), row);
  }
  const Beats end = roll.first_beat() + roll.beats_shown;
  const auto paint_every = [&](Beats unit, Colour colour) {
    if (roll.x_of(unit.to_double()) - roll.x_of(0) < roll.frame.px(5)) return;
    for (Beats beat = unit * ceil_divide(roll.first_beat(), unit); beat < end; beat += unit)
      paint_line_at(roll, beat.to_double(), colour);
  };
  paint_every(roll.cursor.step, colour::panel);
  paint_every(Beats(1), colour::outline);
  const Beats bar = roll.frame.song().bar;
  paint_every(bar, colour::faint);
  // With several bars in sight, the ruler above the grid is no guide.
  for (Beats beat = roll.first_beat(); roll.state.bars_shown > 1 && beat < end; beat += bar) {
    write(roll.frame,
          {roll.x_of(beat.to_double()) + roll.frame.px(4), roll.box.top, roll.box.right,
           roll.box.top + roll.frame.px(15)},
          Font::small_mono, colour::muted, std::to_string(floor_divide(beat, bar) + 1));
  }
}

/// The passes of a line that is shorter than the page or the pattern.
void paint_repeats(const Roll& roll, Colour colour) {
  constexpr std::int64_t most_passes = 64;
  const Beats length = roll.melody.length;
  const std::int64_t first = std::max<std::int64_t>(1, floor_divide(roll.first_beat(), length));
  const std::int64_t end =
      std::min(first + most_passes, ceil_divide(roll.first_beat() + roll.beats_shown, length));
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
  const double beat = std::fmod(roll.playhead.value_or(-1), roll.melody.length.to_double());
  const bool playing =
      roll.playhead && beat >= step.start.to_double() && beat < step.end().to_double();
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
    const std::string name = roll.accidentals.note_name(note.pitch);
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
  const Phrase& line = *roll.line;
  if (line.steps.empty()) {
    write(frame, box.inset(frame.px(10), frame.px(6)).cut_top(frame.px(20)), Font::small,
          colour::faint, "What you draw is written here as a keys line.");
    return;
  }
  WrappedText words(frame, line.text, line, box.width());
  words.place(box, line.looped_step_at(roll.first_beat()).source.begin);
  for (const Step& step : line.steps) {
    if (is_lit(roll, step))
      words.light(frame, step.source, blend(colour::well, frame.colour_of(roll.track.id), 0.45F));
  }
  words.paint(frame);
}

}  // namespace hexdrum::ui
