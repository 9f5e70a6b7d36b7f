#include "engine/format/smf/bars.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/input_error.hpp"
#include "engine/song/groups.hpp"

namespace hexdrum::smf {
namespace {

/// How far the song may be from the file at the end of a pattern, for the sake of a round tempo.
constexpr double most_drift_seconds = 0.0005;

/// A tempo at which `beats` take about `seconds`: the previous one if that will do, or else the one
/// with the fewest decimals.
double roundest_tempo(double beats, double seconds, double previous_bpm) {
  const auto fits = [&](double bpm) {
    return bpm > 0 && std::abs(beats * 60 / bpm - seconds) <= most_drift_seconds;
  };
  if (fits(previous_bpm)) return previous_bpm;
  const double exact_bpm = beats * 60 / seconds;
  for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4}) {
    if (const double bpm = std::round(exact_bpm * scale) / scale; fits(bpm)) return bpm;
  }
  return exact_bpm;
}

}  // namespace

Clock::Clock(const File& file) : pulses_per_beat_(file.pulses_per_beat.to_double()), changes_(1) {
  for (const auto& [at, tempo_bpm] : file.tempos_bpm)
    changes_.push_back({beat_of(at), seconds_at(at), tempo_bpm});
}

double Clock::seconds_at_beat(double beat) const {
  const Change& last = *std::prev(std::ranges::upper_bound(changes_, beat, {}, &Change::beat));
  return last.seconds + (beat - last.beat) * 60 / last.tempo_bpm;
}

std::vector<Beats> bar_lengths(std::string_view name, const File& file) {
  Pulses last_start = 0;
  Pulses last_end = 0;
  for (const Channel& channel : file.channels) {
    for (const Note& note : channel.notes) {
      last_start = std::max(last_start, note.start);
      last_end = std::max(last_end, note.end);
    }
  }
  const auto beat_of = [&](Pulses pulses) { return Beats(pulses) / file.pulses_per_beat; };
  if (beat_of(last_start) >= Beats(max_file_beats))
    throw InputError(name, "Too long: the limit for a MIDI file is " +
                               std::to_string(max_file_beats) + " beats.");
  // A last note that hangs a little over the bar line adds no bar, and one that is stuck adds few.
  const Beats end = std::min(beat_of(last_end) - Beats(1, 2), beat_of(last_start) + Beats(32));

  std::vector<Beats> lengths;
  Beats bar(4);
  auto change = file.metres.begin();
  for (Beats at; at <= beat_of(last_start) || at < end; at += lengths.back()) {
    // A change of metre counts from the nearest thirty-second note.
    const auto change_beat = [&] {
      return Beats(floor_divide(beat_of(change->first) + Beats(1, 16), Beats(1, 8)), 8);
    };
    for (; change != file.metres.end() && change_beat() <= at; ++change) bar = change->second;
    lengths.push_back(change != file.metres.end() ? std::min(bar, change_beat() - at) : bar);
  }
  return lengths;
}

std::vector<Bar> timed_bars(const std::vector<Beats>& lengths, const Clock& clock, std::size_t span,
                            bool splits_at_tempo) {
  const Parameter& range = group_parameters(Group::song)[song_knob::tempo];
  const auto beat_seconds_from = [&](Beats at, Beats length) {
    return (clock.seconds_at_beat((at + length).to_double()) -
            clock.seconds_at_beat(at.to_double())) /
           length.to_double();
  };
  std::vector<Bar> bars;
  Beats at;
  while (bars.size() < lengths.size()) {
    const std::size_t first = bars.size();
    std::size_t end = first + 1;
    Beats length = lengths[first];
    for (; end < std::min(lengths.size(), first + span); length += lengths[end++]) {
      if (splits_at_tempo && std::abs(beat_seconds_from(at + length, lengths[end]) -
                                      beat_seconds_from(at, length)) > 1e-6)
        break;
    }
    at += length;
    const double start_seconds = bars.empty() ? 0 : bars.back().end_seconds();
    const double seconds = std::max(1e-3, clock.seconds_at_beat(at.to_double()) - start_seconds);

    // A tempo that a song cannot have is halved or doubled, and the bars with it.
    Beats stretch(1);
    const auto tempo_bpm = [&] { return (length * stretch).to_double() * 60 / seconds; };
    while (tempo_bpm() > range.maximum + 0.01 && stretch > Beats(1, 8)) stretch = stretch / 2;
    while (tempo_bpm() < range.minimum - 0.01 && stretch < Beats(8)) stretch = stretch * 2;
    const double bpm = std::clamp(roundest_tempo((length * stretch).to_double(), seconds,
                                                 bars.empty() ? 0 : bars.back().tempo_bpm),
                                  range.minimum, range.maximum);
    for (std::size_t i = first; i < end; ++i)
      bars.push_back({lengths[i] * stretch, bpm,
                      i == first ? start_seconds : bars.back().end_seconds(), i == first});
  }
  return bars;
}

}  // namespace hexdrum::smf
