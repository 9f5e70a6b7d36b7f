#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "engine/sequencer/event.hpp"

namespace hexdrum {

/// A step at one place in the song.
struct PlacedStep {
  const Step* step = nullptr;
  Beats origin;  ///< Of its pattern.
  Beats start;   ///< From that origin.
  std::int64_t pass = 0;
  std::size_t index = 0;  ///< In its line.
};

struct HeardSpan {
  double begin_beat = 0;
  double end_beat = 0;
  /// How much earlier it would begin, if the song did not start there.
  double held_back_beats = 0;
};

/// When a step is played, after swing and its `nudge` lane.
HeardSpan heard_span(const PlacedStep& placed, const Part& part, double swing);

/// Whether its `chance`, `every` and `fill` lanes let it play.
bool lanes_allow(const PlacedStep& placed, const Part& part, std::uint64_t seed, bool fill);

/// How many times its `roll` lane has it played.
int roll_count(const PlacedStep& placed, const Part& part);

/// The hit that a step with a value makes on a track, but for its times.
Hit hit_for(const Arrangement& arrangement, std::size_t track, const Step& step);

/// Applies the `pitch`, `slide` and parameter lanes.
void apply_lanes(Hit& hit, const Track& track, const PlacedStep& placed, const Part& part);

}  // namespace hexdrum
