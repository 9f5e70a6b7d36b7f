#pragma once

#include <algorithm>

#include "engine/dsp/units.hpp"

namespace hexdrum {

/// How hard the ducking track is pressing the others down, from 0 to 1. It goes by that track's
/// hits and not by its level, so it is there before the sound and has the same shape every time.
class Ducker {
 public:
  void hit(float velocity) {
    if (velocity == 0) return;
    depth_ = velocity;
    recovered_ = 0;
  }

  /// Moves on by one block.
  float advance(float recover_seconds, SampleRate rate) {
    if (recovered_ == 1 && pressure_ == 0) return 0;
    constexpr float attack_seconds = 0.004F;
    recovered_ = std::min(1.0F, recovered_ + rate.block_seconds() / recover_seconds);
    const float goal = depth_ * (1 - recovered_ * recovered_ * (3 - 2 * recovered_));
    const float most_step = rate.block_seconds() / attack_seconds;
    return pressure_ = std::clamp(goal, pressure_ - most_step, pressure_ + most_step);
  }

 private:
  float depth_ = 0;
  float recovered_ = 1;
  float pressure_ = 0;
};

}  // namespace hexdrum
