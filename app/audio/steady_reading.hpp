#pragma once

#include <algorithm>
#include <cmath>

namespace hexdrum {

/// Holds a measured latency still enough to read, and to print only when it has really changed.
class SteadyReading {
 public:
  explicit SteadyReading(double seconds = 0) : shown_seconds_(seconds) {}

  double next(double measured_seconds, double now_seconds) {
    const double noise_seconds = std::max(0.001, shown_seconds_ / 10);
    if (std::abs(measured_seconds - shown_seconds_) <= noise_seconds) {
      agreed_at_seconds_ = now_seconds;
    } else if (now_seconds > agreed_at_seconds_ + settling_seconds) {
      shown_seconds_ = measured_seconds;
    }
    return shown_seconds_;
  }

 private:
  static constexpr double settling_seconds = 1;

  double shown_seconds_;
  double agreed_at_seconds_ = 0;
};

}  // namespace hexdrum
