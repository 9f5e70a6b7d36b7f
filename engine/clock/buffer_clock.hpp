#pragma once

#include <limits>

namespace hexdrum {

/// Tells when each audio callback was due, from when they really came.
///
/// A callback is only ever late, so the earliest of the recent ones shows the true grid. Following
/// that also follows the card's crystal, and the slip of a dropout.
class BufferClock {
 public:
  /// For a buffer that lasts `buffer_seconds`, whose callback began at `now_seconds`.
  double next(double now_seconds, double buffer_seconds);

 private:
  static constexpr double unknown = std::numeric_limits<double>::infinity();

  double played_seconds_ = 0;
  /// Of the clock against the seconds played: as believed, and the least in this window and the
  /// last.
  double offset_seconds_ = unknown;
  double least_seconds_ = unknown;
  double least_before_seconds_ = unknown;
  double window_end_seconds_ = 0;
  double last_seconds_ = 0;
  /// Of the server, in this window.
  int wakes_ = 0;
};

}  // namespace hexdrum
