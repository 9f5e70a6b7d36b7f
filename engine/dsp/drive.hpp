#pragma once

#include <algorithm>
#include <cmath>

#include "engine/dsp/block.hpp"
#include "engine/dsp/kernels.hpp"

namespace hexdrum {

/// The curve x / sqrt(1 + x^2), averaged between one sample and the next to keep aliasing down
/// (antiderivative antialiasing: Parker, Zavalishin and Le Bivic 2016). For this curve the mean is
/// (x0 + x1) / (sqrt(1 + x0^2) + sqrt(1 + x1^2)), which has no division by a small difference.
class Drive {
 public:
  /// `amount` is from 0 to 1. A signal at half scale keeps about its level.
  Block operator()(const Block& input, float amount) {
    const float gain = 1 + 24 * amount * amount;
    const Block now = input * gain;
    const Block before =
        make_block([&](std::size_t i) { return i == 0 ? last_ * gain : now[i - 1]; });
    last_ = input.back();
    const auto root = [](float x) { return std::sqrt(1 + x * x); };
    const Block shaped = make_block(
        [&](std::size_t i) { return (now[i] + before[i]) / (root(now[i]) + root(before[i])); });
    return input + (centred(shaped) * (root(gain / 2) / gain) - input) * std::min(1.0F, 5 * amount);
  }
  void clear() { last_ = offset_ = 0; }

 private:
  /// A lopsided wave comes out of the curve off centre. The offset goes at once with the sound, as
  /// the note may end there.
  Block centred(Block shaped) {
    const float pace = peak(shaped) < std::abs(offset_) / 50 ? 0.03F : 0.0005F;
    for (float& sample : shaped) {
      offset_ += pace * (sample - offset_);
      sample -= offset_;
    }
    return shaped;
  }

  float last_ = 0;
  float offset_ = 0;
};

}  // namespace hexdrum
