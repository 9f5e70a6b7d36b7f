#pragma once

#include <bit>
#include <cmath>

#include "engine/base/beats.hpp"

namespace hexdrum {

/// Whether a place or a length comes from halving beats, as opposed to a tuplet.
inline bool is_straight(Beats beats) {
  return std::has_single_bit(static_cast<std::uint64_t>(beats.denominator()));
}

/// Stretches the first half of each eighth to `swing` of it, and squeezes the second to fit.
inline double swung(double beat, double swing) {
  const double eighth = std::floor(2 * beat);
  const double within = 2 * beat - eighth;
  return (eighth + (within < 0.5 ? 2 * within * swing : 1 - 2 * (1 - within) * (1 - swing))) / 2;
}

/// When a step of this length is heard, before any nudge. Swing leaves tuplets alone.
inline double swung_start(Beats start, Beats length, double swing) {
  return is_straight(start) && is_straight(length) ? swung(start.to_double(), swing)
                                                   : start.to_double();
}

}  // namespace hexdrum
