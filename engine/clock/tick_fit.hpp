#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace hexdrum {

struct Tick {
  std::int64_t number = 0;
  double seconds = 0;
};

/// An even grid of ticks.
struct TickGrid {
  Tick anchor;
  double period_seconds = 0;
  /// Of a prediction one tick on, in units of the variance of one arrival.
  double variance = 0;

  [[nodiscard]] double seconds_at(std::int64_t number) const {
    return anchor.seconds + static_cast<double>(number - anchor.number) * period_seconds;
  }
};

/// The least-squares line through two or more ticks, oldest first.
TickGrid fit_line(std::span<const Tick> ticks);

/// The grid that best predicts what follows two or more ticks, whose arrivals jitter by
/// `noise_seconds` rms.
///
/// Lines and parabolas are fitted to ever longer stretches of the past, for as long as each agrees
/// with all the shorter ones (the intersection of confidence intervals: Goldenshluger and
/// Nemirovski 1997). So a steady master is averaged over many beats, a ramp is followed without
/// lag, and after a change only the ticks since then count. One fixed filter could not do all
/// three.
TickGrid fit_best(std::span<const Tick> ticks, double noise_seconds);

}  // namespace hexdrum
