#pragma once

#include <algorithm>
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
    extra_hz_ = std::min(extra_hz, rate.hz / 4);
    seconds_ = seconds;
    rate_ = rate;
  }

  void start() {
    total_cycles_ = extra_hz_ * seconds_ / (3 * std::numbers::ln10_v<float>);
    cycles_to_come_.set(seconds_, rate_);
    cycles_to_come_.start(-total_cycles_);
  }

  Block phase() { return cycles_to_come_.next() + total_cycles_; }

 private:
  Decay cycles_to_come_;
  float total_cycles_ = 0;
  float extra_hz_ = 0;
  float seconds_ = 1;
  SampleRate rate_;
};

}  // namespace hexdrum
