#include "engine/song/recording.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/song/swing.hpp"

namespace hexdrum {
namespace {

constexpr Target pitch_lane{Target::Kind::pitch};

Digit level_of(const PlayedNote& note) {
  return static_cast<Digit>(
      std::clamp(std::lround(note.velocity * full_digit), 1L, long{full_digit}));
}

int written_pitch(const Track& track, const PlayedNote& note) {
  return std::clamp(track.written_root() + note.pitch - track.note(), 0, highest_pitch);
}

/// The nearest degree that a digit reaches, after folding the note in by octaves.
Digit pitch_digit(const Track& track, const PlayedNote& note) {
  const Scale& scale = track.options.scale;
  int semitones = note.pitch - track.note();
  while (semitones < 0) semitones += 12;
  while (semitones > scale.moved(0, full_digit)) semitones -= 12;
  Digit digit = 0;
  while (scale.moved(0, digit) < semitones) ++digit;
  return digit;
}

double within_pass(const Phrase& line, double beat) {
  const double length = line.length.to_double();
  return beat - length * std::floor(beat / length);
}

/// The step on which a played note is written.
struct Landing {
  Beats start;
  Beats length;
  /// From the step, as it is swung, to the note.
  double late_beats = 0;
};

/// With `divides`, a step that lasts several sixteenths counts as that many steps.
Landing nearest_step(const Phrase& line, double beat, double swing, bool divides) {
  beat = within_pass(line, beat);
  Landing nearest{{}, {}, line.length.to_double() + 1};
  for (const Step& step : grid_of(line)) {
    const Beats length =
        divides && (step.length / sixteenth()).denominator() == 1 ? sixteenth() : step.length;
    for (Beats start = step.start; start < step.end(); start += length) {
      const double late_beats =
          std::remainder(beat - swung_start(start, length, swing), line.length.to_double());
      if (std::abs(late_beats) < std::abs(nearest.late_beats))
        nearest = {start, length, late_beats};
    }
  }
  return nearest;
}

Line& lane_of(Part& part, Target target) {
  const auto found = std::ranges::find(part.lanes, target, &Lane::target);
  return (found != part.lanes.end() ? *found : part.lanes.emplace_back(Lane{target, silent_line()}))
      .line;
}

/// Sets the lane's digit for the hit at `start`, and leaves every other hit with the digit that it
/// had. A lane whose steps differ from the line's is first rewritten on the line's steps.
void set_lane(Part& part, Target target, Beats start, std::optional<Digit> digit) {
  if (!digit && part.lane(target) == nullptr) return;
  Line& lane = lane_of(part, target);
  std::vector<Step> steps = grid_of(*part.line);
  const bool in_step = lane->notation == &dseq_notation &&
                       std::ranges::equal(lane->steps, steps, {}, &Step::length, &Step::length);
  if (!lane->steps.empty()) {
    if (lane->looped_step_at(start).value == digit) return;
    for (Step& step : steps) step.value = lane->looped_step_at(step.start).value;
  }
  if (!in_step) lane = compile_line(write_dseq(steps, sixteenth()).text);
  lane = with_step(lane, lane->index_at(start), digit);
}

/// Writes the note with its own pitch, length and level, which may turn the line into `keys`.
void put_note(Part& part, const Track& track, const PlayedNote& note, const Landing& step,
              bool quantised) {
  const Beats unit = quantised ? step.length : step.length / 4;
  const Beats length =
      note.length_beats == 0 || !track.plays_pitches()
          ? step.length
          : unit * std::max(1LL, std::llround(note.length_beats / unit.to_double()));
  Melody melody = melody_of(*part.line, track.digit_meaning());
  melody.put({step.start, written_pitch(track, note), length, level_of(note)});
  part.line = with_melody(part.line, melody, track.digit_meaning());
}

/// Writes the note as one digit, and on a pitched voice puts its pitch in the `pitch` lane.
void put_digit(Part& part, const Track& track, const PlayedNote& note, Beats start) {
  const Digit level = part.line->notation->shows_digits ? level_of(note) : full_digit;
  const bool digit_is_pitch = track.digit_meaning().kind == DigitMeaning::Kind::pitch;
  part.line = with_step(part.line, part.line->index_at(start),
                        digit_is_pitch ? pitch_digit(track, note) : level);
  if (track.voice->pitched && (note.pitch != track.note() || part.lane(pitch_lane) != nullptr))
    set_lane(part, pitch_lane, start, pitch_digit(track, note));
}

/// Writes how early or late the note was into the `nudge` lane.
void keep_feel(Part& part, const Landing& step) {
  // A nudge counts in sixteenths of the step that is written, which may be longer than `step`.
  const double written_beats = part.line->step_length(part.line->index_at(step.start)).to_double();
  const auto nudge = static_cast<Digit>(std::clamp(
      nudge_on_time + std::lround(16 * step.late_beats / written_beats), 0L, long{full_digit}));
  set_lane(part, {Target::Kind::nudge}, step.start,
           nudge == nudge_on_time ? std::nullopt : std::optional(nudge));
}

}  // namespace

Part with_played(const Song& song, const Track& track, Part part, const PlayedNote& note,
                 Beats empty_length, bool quantised) {
  if (part.line->stream) return part;
  const DigitMeaning meaning = track.digit_meaning();
  const bool names_notes = names_pitches(*part.line);
  // A line cannot turn into `keys` if its digits turn a knob, or a lane has the pitches already.
  const bool by_lane =
      !names_notes && meaning.kind != DigitMeaning::Kind::pitch &&
      (meaning.kind == DigitMeaning::Kind::knob || part.lane(pitch_lane) != nullptr);
  const bool as_melody = names_notes || (track.plays_pitches() && !by_lane);
  part.line = with_steps_to_click(part.line, empty_length);
  const Landing step = nearest_step(*part.line, note.beat, song.swing_percent(track) / 100,
                                    as_melody && (names_notes || !quantised));

  if (as_melody) {
    put_note(part, track, note, step, quantised);
  } else {
    put_digit(part, track, note, step.start);
  }
  if (!quantised) keep_feel(part, step);
  return part;
}

Part with_entered(const Track& track, Part part, const PlayedNote& note, StepEntry entry, Beats bar,
                  Beats empty_length, bool replaces) {
  if (part.line->stream) return part;
  if (!track.plays_pitches()) part.line = with_steps_to_click(part.line, empty_length);
  Melody melody = melody_of(*part.line, track.digit_meaning());
  if (melody.length == Beats()) melody.length = empty_length;
  if (entry.beat >= melody.length) melody.length = bar * (floor_divide(entry.beat, bar) + 1);
  if (replaces)
    std::erase_if(melody.notes, [&](const MelodyNote& old) { return old.start == entry.beat; });
  melody.put({entry.beat, written_pitch(track, note), entry.step, level_of(note)});
  part.line = with_melody(part.line, melody, track.digit_meaning());
  return part;
}

Part with_erased(const Track& track, Part part, double from_beat, double to_beat) {
  if (part.line->steps.empty() || part.line->stream) return part;
  Melody melody = melody_of(*part.line, track.digit_meaning());
  const auto passed = [&](const MelodyNote& note) {
    return within_pass(*part.line, note.start.to_double() - from_beat) < to_beat - from_beat;
  };
  if (std::erase_if(melody.notes, passed) > 0)
    part.line = with_melody(part.line, melody, track.digit_meaning());
  return part;
}

Part with_turn(Part part, Target lane, double position, double from_beat, double to_beat,
               Beats empty_length) {
  Line& line = lane_of(part, lane);
  line = with_steps_to_click(line, empty_length);
  if (line->stream) return part;
  const auto digit = static_cast<Digit>(std::lround(position * full_digit));
  const auto index_at = [&](double beat) {
    return line->index_at(Beats::at_or_before(within_pass(*line, beat)));
  };
  const std::size_t last = index_at(to_beat);
  const Digit digit_before = line->steps[index_at(from_beat)].value.value_or(digit);
  for (std::size_t index = index_at(from_beat); index != last;
       index = (index + 1) % line->steps.size())
    line = with_step(line, index, digit_before);
  line = with_step(line, last, digit);
  return part;
}

}  // namespace hexdrum
