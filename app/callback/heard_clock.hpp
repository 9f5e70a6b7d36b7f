#pragma once

#include <optional>

#include "engine/base/fixed_vector.hpp"

namespace hexdrum {

/// Tells when a stream's frames are heard, from a driver's noisy reports of how much is queued.
///
/// The queue's length swings with every buffer, but the time at which the stream's first frame
/// must have been heard moves only with the card's crystal, or with a dropout. So that is what is
/// filtered. Real-time safe.
class HeardClock {
 public:
  /// A report that the frame `played_seconds` into the stream is heard at `heard_seconds`.
  void measure(double played_seconds, double heard_seconds);
  /// Nothing before the first report.
  [[nodiscard]] std::optional<double> heard_seconds(double played_seconds) const;

 private:
  /// Each is the time at which the stream's first frame was heard.
  FixedVector<double, 7> reports_;
  std::optional<double> origin_seconds_;
  double reported_at_seconds_ = 0;
};

}  // namespace hexdrum
