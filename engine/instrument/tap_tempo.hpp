#pragma once

#include <optional>
#include <vector>

#include "engine/clock/tick_fit.hpp"

namespace hexdrum {

/// The tempo of the last few taps. A pause, or a tap far out of time, starts afresh.
class TapTempo {
 public:
  std::optional<double> tap(double seconds) {
    constexpr double longest_gap_seconds = 3;
    const double gap_seconds = taps_.empty() ? 0 : seconds - taps_.back().seconds;
    const double usual_seconds = taps_.size() < 2 ? gap_seconds : fit_line(taps_).period_seconds;
    if (gap_seconds > longest_gap_seconds || gap_seconds > 1.6 * usual_seconds ||
        gap_seconds < usual_seconds / 1.6)
      taps_.clear();
    if (taps_.size() == 12) taps_.erase(taps_.begin());
    taps_.push_back({taps_.empty() ? 0 : taps_.back().number + 1, seconds});
    // Two taps are too few to change a playing song by.
    return taps_.size() < 3 ? std::nullopt : std::optional(60 / fit_line(taps_).period_seconds);
  }

 private:
  std::vector<Tick> taps_;
};

}  // namespace hexdrum
