#include "engine/song/recording.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/notes/edits.hpp"

namespace hexdrum {
namespace {

Digit level_of(const PlayedNote& note) {
  return static_cast<Digit>(
      std::clamp(std::lround(note.velocity * full_digit), 1L, long{full_digit}));
}

/// A digit reaches 15 semitones, and notes outside that are folded in by octaves.
Digit pitch_digit(const Track& track, const PlayedNote& note) {
  int semitones = note.pitch - track.note();
  while (semitones < 0) semitones += 12;
  while (std::cmp_greater(semitones, full_digit)) semitones -= 12;
  return static_cast<Digit>(semitones);
}

Digit digit_for(const Track& track, const Phrase& line, const PlayedNote& note) {
  if (track.options.value.kind == Target::Kind::pitch) return pitch_digit(track, note);
  return line.notation->shows_digits ? level_of(note) : full_digit;
}

std::size_t nearest_step(const Phrase& line, double beat) {
  const double length = line.length.to_double();
  beat -= length * std::floor(beat / length);
  const std::size_t index = line.index_at(Beats::at_or_before(beat));
  const Step& step = line.steps[index];
  return beat - step.start.to_double() <= step.length.to_double() / 2
             ? index
             : (index + 1) % line.steps.size();
}

Line with_played(const Track& track, const Line& line, const PlayedNote& note) {
  const std::size_t step = nearest_step(*line, note.beat);
  if (line->notation == &notes_notation) {
    // A drum's own tuning is written as middle C.
    const int pitch =
        track.voice->pitched ? note.pitch : std::clamp(60 + note.pitch - track.note(), 0, 127);
    return hexnote::with_note(*line, step, static_cast<std::uint8_t>(pitch), level_of(note));
  }
  return with_step(line, step, digit_for(track, *line, note));
}

/// Null if the lane can stay as it is.
Line pitch_lane_with_played(const Track& track, const Part& part, const Line& line,
                            const PlayedNote& note) {
  if (!track.voice->pitched || track.options.value.kind == Target::Kind::pitch ||
      line->notation == &notes_notation)
    return nullptr;
  const auto old = std::ranges::find(part.lanes, Target{Target::Kind::pitch}, &Lane::target);
  const bool fresh = old == part.lanes.end() || old->line->steps.empty();
  if (fresh && note.pitch == track.note()) return nullptr;
  // A new lane has the line's own steps.
  const Line lane = fresh ? cleared(line) : old->line;
  if (lane->stream || lane->notation == &notes_notation) return nullptr;
  const Step& step = line->steps[nearest_step(*line, note.beat)];
  const Beats pass =
      line->length * std::llround((note.beat - step.start.to_double()) / line->length.to_double());
  const Step& in_lane = lane->looped_step_at(std::max(Beats(), pass + step.start));
  return with_step(lane, static_cast<std::size_t>(&in_lane - lane->steps.data()),
                   pitch_digit(track, note));
}

}  // namespace

std::vector<Edit> recorded(const Song& song, const PlayedNote& note) {
  const auto track = song.index_of(note.track);
  const auto pattern = song.index_of(note.pattern);
  if (!track || !pattern) return {};
  const Part& part = song.patterns[*pattern].parts[*track];
  const Line line = with_steps_to_click(part.line, song.bar);
  if (line->stream) return {};
  try {
    std::vector<Edit> edits{edit::SetLine{{note.pattern, note.track, {}},
                                          with_played(song.tracks[*track], line, note)}};
    if (const Line lane = pitch_lane_with_played(song.tracks[*track], part, line, note))
      edits.emplace_back(
          edit::SetLine{{note.pattern, note.track, Target{Target::Kind::pitch}}, lane});
    return edits;
  } catch (const LineError&) {
    return {};
  }
}

}  // namespace hexdrum
