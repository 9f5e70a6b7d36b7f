#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/dsp/envelope.hpp"

namespace hexdrum {

/// The phase to add to an oscillator so that it starts sharp and falls exponentially to its pitch.
/// The integral of an exponential is an exponential, so nothing has to be summed frame by frame.
class PitchFall {
 public:
  /// Starts `extra_hz` sharp, of which a thousandth is left after `seconds`. Takes effect at
  /// `start`.
  void set(float extra_hz, float seconds, SampleRate rate) {
    extra_hz_ = std::min({extra_hz, 12'000.0F, 0.28F * rate.hz});
    seconds_ = seconds;
    rate_ = rate;
  }

  void start() {
    const float total_cycles = extra_hz_ * seconds_ / fall_time_constants;
    hz_per_cycle_ = -fall_time_constants / seconds_;
    cycles_to_come_.set(seconds_, rate_);
    cycles_to_come_.start(-total_cycles);
    // Whole cycles would only cost the phase its precision.
    last_cycles_ = total_cycles - std::floor(total_cycles);
  }

  Block phase() { return cycles_to_come_.next() + last_cycles_; }
  /// How sharp it is now.
  [[nodiscard]] float extra_hz() const { return cycles_to_come_.level() * hz_per_cycle_; }

 private:
  /// In a fall to a thousandth.
  static constexpr float fall_time_constants = 3 * std::numbers::ln10_v<float>;

  Decay cycles_to_come_;
  float last_cycles_ = 0;
  float hz_per_cycle_ = 0;
  float extra_hz_ = 0;
  float seconds_ = 1;
  SampleRate rate_;
};

}  // namespace hexdrum
