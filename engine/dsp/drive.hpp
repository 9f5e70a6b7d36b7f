#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/dsp/block.hpp"
#include "engine/dsp/kernels.hpp"

namespace hexdrum {

/// A soft curve with its aliasing kept down, and then the DC that it leaves taken off.
class Drive {
 public:
  /// `amount` is from 0 to 1. A signal at half scale keeps about its level.
  Block operator()(const Block& input, float amount) {
    const float gain = 1 + 24 * amount * amount;
    Block shaped = mean_curve(input, std::exchange(last_, input.back()), gain);
    centre(shaped);
    const float makeup = std::sqrt(1 + gain * gain / 4) / gain;
    return input + (shaped * makeup - input) * std::min(1.0F, 5 * amount);
  }
  void clear() { last_ = offset_ = 0; }

 private:
  /// A lopsided wave comes out of the curve off centre. The offset goes at once with the sound, as
  /// the note may end there.
  void centre(Block& shaped) {
    const float faint = std::abs(offset_) / 50;
    const float pace = std::abs(shaped[0]) < faint && peak(shaped) < faint ? 0.03F : 0.0005F;
    // A one-pole low-pass whose leak is held through the block, so that each frame waits only for a
    // sum.
    float gathered = 0;
    for (float& sample : shaped) {
      sample -= offset_;
      gathered += sample;
      sample -= pace * gathered;
    }
    offset_ += pace * gathered;
  }

  float last_ = 0;
  float offset_ = 0;
};

}  // namespace hexdrum
