#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A compressor on one knob: 4 to 1 over a soft knee, slow enough to let the drums' attacks
/// through. Turning it up lowers the threshold and makes up about half of what that takes.
class Compressor {
 public:
  /// The gain through this block. `amount` is from 0 to 1.
  Block gain(const StereoBlock& input, float amount, SampleRate rate) {
    constexpr float attack_seconds = 0.012F;
    constexpr float release_seconds = 0.15F;
    constexpr float knee_db = 6;
    const float loudest = std::min(100.0F, std::max(peak(input.left), peak(input.right)));
    level_ += (loudest - level_) * rate.block_seconds() /
              (loudest > level_ ? attack_seconds : release_seconds);

    const float over_db = 20 * std::log10(level_ + 1e-6F) + 24 * amount;
    const float within_knee = std::clamp(over_db + knee_db / 2, 0.0F, knee_db);
    const float cut_db =
        0.75F * (within_knee * within_knee / (2 * knee_db) + std::max(0.0F, over_db - knee_db / 2));
    const float gain = std::pow(10.0F, (9 * amount - cut_db * std::min(1.0F, 10 * amount)) / 20);
    return ramp(std::exchange(gain_, gain), gain);
  }
  [[nodiscard]] bool at_rest() const { return gain_ == 1; }

 private:
  float level_ = 0;
  float gain_ = 1;
};

}  // namespace hexdrum
