#pragma once

#include <algorithm>
#include <optional>

namespace hexdrum {

/// Puts a driver's time stamps on the steady clock, so that a message's time does not depend on
/// when our thread came to read it. RtMidi gives only the time from each message to the next.
///
/// A message is only ever read late, so the one that was read soonest ties the two clocks together.
class DriverStamps {
 public:
  /// When a message arrived that is being read at `now_seconds`.
  double next(double since_last_seconds, double now_seconds) {
    const double stamped_seconds =
        last_seconds_.value_or(now_seconds) + std::max(0.0, since_last_seconds) * (1 + most_drift);
    last_seconds_ = stamped_seconds < now_seconds - most_wait_seconds
                        ? now_seconds
                        : std::min(stamped_seconds, now_seconds);
    return *last_seconds_;
  }

 private:
  /// Of the driver's clock against ours. Stamps creep later by this, until one is read at once.
  static constexpr double most_drift = 1e-4;
  /// A stamp that is older than this shows that one of the clocks has stepped.
  static constexpr double most_wait_seconds = 0.25;

  std::optional<double> last_seconds_;
};

}  // namespace hexdrum
