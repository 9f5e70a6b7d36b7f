#pragma once

#include <algorithm>
#include <utility>

namespace hexdrum {

/// Chooses how long after it arrives a MIDI message is heard. The ear forgives a delay but not an
/// uneven one, so this is the longest that any recent buffer has needed, and it seldom changes.
/// Real-time safe.
class InputDelay {
 public:
  /// For each buffer in turn: one of `buffer_seconds`, heard `latency_seconds` after it is due.
  double next(double latency_seconds, double buffer_seconds) {
    // A message that just misses this buffer is heard no sooner than this buffer's end.
    const double needed_seconds = latency_seconds + buffer_seconds;
    peak_seconds_ = std::max(peak_seconds_, needed_seconds);
    // Once the first window has shown what is usual, a small excess comes out of the margin.
    if (needed_seconds + (settled_ ? margin_seconds / 2 : margin_seconds) > delay_seconds_)
      delay_seconds_ = needed_seconds + margin_seconds;
    watched_seconds_ += buffer_seconds;
    if (watched_seconds_ >= window_seconds) {
      watched_seconds_ = 0;
      settled_ = true;
      const double enough_seconds = std::exchange(peak_seconds_, 0) + margin_seconds;
      if (enough_seconds < delay_seconds_ - slack_seconds) delay_seconds_ = enough_seconds;
    }
    return delay_seconds_;
  }

 private:
  /// For the port's thread to pass a message on, after the time that it is stamped with.
  static constexpr double margin_seconds = 0.001;
  /// The delay is cut once it has been too long by the slack for a whole window.
  static constexpr double slack_seconds = 0.002;
  static constexpr double window_seconds = 2;

  double delay_seconds_ = 0;
  double peak_seconds_ = 0;
  double watched_seconds_ = 0;
  bool settled_ = false;
};

}  // namespace hexdrum
