#include "ui/roll/roll.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/input_error.hpp"
#include "engine/notation/keys/writer.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::ui {
namespace {

constexpr float row_height = 15;

Melody melody_in(const Line& line, const Track& track, Beats pattern_length) {
  return line->steps.empty() ? Melody{{}, pattern_length} : melody_of(*line, track.digit_meaning());
}

/// A `keys` line of rests, each one `step` long. An empty line starts from this when its first note
/// is drawn, so that the text comes out in even steps, as if it had been typed.
Line rests_of(Beats length, Beats step) {
  const Beats count = length / step;
  if (count.denominator() != 1 || count > Beats(max_steps)) return silent_line();
  return compile_line(
      keys::write({}, std::vector(static_cast<std::size_t>(count.numerator()), step)));
}

/// Lengthens the melody by whole bars to take a note at `beat`. One that repeats evenly through the
/// pattern has its repeats written out first, so that it still plays what it did.
void extend_past(Melody& melody, Beats beat, Beats pattern_length, Beats bar) {
  if (beat < melody.length) return;
  if ((pattern_length / melody.length).denominator() == 1) {
    const Notes once = melody.notes;
    for (const Beats pass = melody.length; melody.length < pattern_length; melody.length += pass) {
      for (MelodyNote note : once) {
        note.start += melody.length;
        melody.notes.push_back(note);
      }
    }
  }
  melody.length = std::max(melody.length, bar * (floor_divide(beat, bar) + 1));
}

}  // namespace

Roll::Roll(Frame& drawn, RollState& remembered, const Track& rolled, Line shown)
    : frame(drawn),
      state(remembered),
      track(rolled),
      address{drawn.pattern().id, rolled.id, {}},
      line(std::move(shown)),
      accidentals(accidentals_of(*line, rolled.digit_meaning())),
      pattern_length(drawn.song().length_of(drawn.pattern())),
      beats_shown(drawn.page_beats() * remembered.bars_shown),
      cursor(drawn.view.performance.entry) {
  melody = melody_in(line, track, pattern_length);
  std::erase_if(state.selected, [&](const MelodyNote& note) {
    return !std::ranges::binary_search(melody.notes, note);
  });
  if (const auto beat = frame.pattern_beat()) {
    const bool fits = (pattern_length / melody.length).denominator() == 1;
    playhead = std::fmod(*beat, (fits ? pattern_length : melody.length).to_double());
  }
}

void Roll::lay_out(Rect rows_box) {
  box = rows_box;
  std::vector<int> pitches;
  for (int pitch = highest_pitch; pitch >= 0; --pitch) {
    if (scale().has(pitch - track.written_root()) ||
        std::ranges::count(melody.notes, pitch, &MelodyNote::pitch) > 0)
      pitches.push_back(pitch);
  }
  const auto count = std::clamp<std::ptrdiff_t>(
      static_cast<std::ptrdiff_t>(box.height() / frame.px(row_height)), 1, std::ssize(pitches));
  const auto middle =
      std::ranges::lower_bound(pitches, state.middle_pitch, std::greater()) - pitches.begin();
  const auto first = std::clamp<std::ptrdiff_t>(middle - count / 2, 0, std::ssize(pitches) - count);
  rows.assign(pitches.begin() + first, pitches.begin() + first + count);
  state.middle_pitch = rows[rows.size() / 2];
}

float Roll::x_of(double beat) const {
  return box.left + box.width() * static_cast<float>((beat - first_beat().to_double()) /
                                                     beats_shown.to_double());
}

double Roll::beat_at(float x) const {
  return first_beat().to_double() + (x - box.left) / box.width() * beats_shown.to_double();
}

Beats Roll::step_at(float x) const {
  return cursor.step *
         static_cast<std::int64_t>(std::max(0.0, beat_at(x)) / cursor.step.to_double());
}

int Roll::pitch_at(float y) const {
  const auto count = static_cast<float>(rows.size());
  return rows[static_cast<std::size_t>(
      std::clamp((y - box.top) / box.height() * count, 0.0F, count - 1))];
}

std::optional<Rect> Roll::row_of(int pitch) const {
  const auto row = std::ranges::find(rows, pitch);
  if (row == rows.end()) return std::nullopt;
  const float height = box.height() / static_cast<float>(rows.size());
  const float top = box.top + height * static_cast<float>(row - rows.begin());
  return Rect{box.left, top, box.right, top + height};
}

std::optional<Rect> Roll::box_of(const MelodyNote& note) const {
  const float left = x_of(note.start.to_double());
  const float right = x_of(note.end().to_double());
  const auto row =
      left < box.right - 0.5F && right > box.left + 0.5F ? row_of(note.pitch) : std::nullopt;
  if (!row) return std::nullopt;
  return Rect{std::max(left, box.left), row->top, std::min(std::max(right, left + 3), box.right),
              row->bottom};
}

std::optional<MelodyNote> Roll::note_at(ImVec2 point) const {
  std::optional<MelodyNote> topmost;
  for (const MelodyNote& note : melody.notes) {
    if (box_of(note).value_or(Rect()).contains(point)) topmost = note;
  }
  return topmost;
}

Scale Roll::scale() const {
  return frame.selection.keeps_to_scale ? track.options.scale : chromatic_scale;
}

int Roll::moved(int pitch, int rows_up) const {
  return track.written_root() + scale().moved(pitch - track.written_root(), rows_up);
}

bool Roll::is_selected(const MelodyNote& note) const {
  return std::ranges::count(state.selected, note) > 0;
}

Notes Roll::drawn_at(Beats start, int pitch) const {
  Notes notes;
  for (const int one :
       state.chord != nullptr ? state.chord->pitches_from(pitch) : std::vector{pitch}) {
    // Keeping to the scale, a major chord's third falls to a minor one, and the other way about.
    const bool is_third = one - pitch == 3;
    const int kept = scale().has(one - track.written_root()) || one == pitch
                         ? one
                         : moved(one, is_third ? 1 : -1);
    if (kept <= highest_pitch)
      notes.push_back({start, kept, state.length.value_or(cursor.step), state.level});
  }
  return notes;
}

std::optional<Notes> Roll::shifted(Notes notes, Beats later, int rows_up, int octaves_up) const {
  for (MelodyNote& note : notes) {
    note.start += later;
    note.pitch = moved(note.pitch, rows_up) + 12 * octaves_up;
    if (note.start < Beats() || note.pitch < 0 || note.pitch > highest_pitch) return std::nullopt;
  }
  return notes;
}

void Roll::replace(const Notes& old, const Notes& fresh, const Line& from) {
  const Line before = from ? from : line;
  Melody wanted = melody_in(before, track, pattern_length);
  for (const MelodyNote& note : fresh)
    extend_past(wanted, note.start, pattern_length, frame.song().bar);
  std::erase_if(wanted.notes,
                [&](const MelodyNote& note) { return std::ranges::count(old, note) > 0; });
  for (const MelodyNote& note : fresh) wanted.put(note);
  frame.selection.pages.hold();
  try {
    if (wanted != melody) {
      line = with_melody(before->steps.empty() ? rests_of(wanted.length, cursor.step) : before,
                         wanted, track.digit_meaning());
      melody = std::move(wanted);
      frame.edit_in_gesture(edit::SetLine{address, line});
    }
    state.selected = Notes(fresh);
  } catch (const LineError& error) {
    frame.refusal = error.what();
  }
}

void Roll::set_line_length(Beats length) {
  Melody wanted{melody.notes, length};
  std::erase_if(wanted.notes, [&](const MelodyNote& note) { return note.start >= length; });
  try {
    frame.edit(edit::SetLine{address, with_melody(line, wanted, track.digit_meaning())});
  } catch (const LineError& error) {
    frame.refusal = error.what();
  }
}

void Roll::copy() const {
  if (state.selected.empty()) return;
  state.clipboard = state.selected;
  const Beats first = std::ranges::min(state.selected).start;
  for (MelodyNote& note : state.clipboard) note.start = note.start - first;
}

void Roll::paste() {
  Notes notes = state.clipboard;
  Beats end = cursor.beat;
  for (MelodyNote& note : notes) {
    note.start += cursor.beat;
    end = std::max(end, note.end());
  }
  replace({}, notes);
  cursor.beat = cursor.step * ceil_divide(end, cursor.step);
  frame.ask(request::SetEntry{cursor});
}

void Roll::hear(const Notes& notes) const {
  if (notes.empty()) return;
  const Beats first = std::ranges::min(notes).start;
  for (const MelodyNote& note : notes) {
    if (note.start != first) continue;
    frame.perform(action::Audition{track.id,
                                   {.length = std::clamp(note.length, Beats(1, 4), Beats(1)),
                                    .value = note.level,
                                    .pitch = static_cast<std::uint8_t>(note.pitch)}});
  }
}

void Roll::move_cursor(Beats beat) {
  cursor.beat = std::clamp(beat, Beats(), beats_shown * page_count());

  frame.ask(request::SetEntry{cursor});
}

Notes with_length_added(Notes notes, Beats added, Beats shortest) {
  for (MelodyNote& note : notes)
    note.length = std::max(note.length + added, std::min(note.length, shortest));
  return notes;
}

Notes with_level(Notes notes, Digit level) {
  for (MelodyNote& note : notes) note.level = level;
  return notes;
}

}  // namespace hexdrum::ui
