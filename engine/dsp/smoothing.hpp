#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/dsp/slope.hpp"
#include "engine/dsp/units.hpp"

// A fade along a straight line has a corner at each end, and under a low note a corner is heard as
// a click. These are the ways to move without one.

namespace hexdrum {

/// The S-curve 3x^2 - 2x^3 ("smoothstep"), for `progress` from 0 to 1.
inline float s_curve(float progress) {
  return progress * progress * (3 - 2 * progress);
}

/// The same through a block. Past 1 it stays at 1.
inline Block s_curve(Slope progress) {
  const Block x = at_most(progress.block(), 1);
  return x * x * (x * -2 + 3);
}

/// Follows a goal that may jump at any time, a block at a time, through three one-pole low-passes.
/// It never overshoots.
class Lag {
 public:
  /// As quick as it can be without a click.
  static constexpr float usual_seconds = 0.006F;

  /// Arrives at once, for when nothing sounds.
  void start(float value) { stages_.fill(value); }

  /// It follows a goal that moves steadily `delay_seconds` late.
  float follow(float goal, SampleRate rate, float delay_seconds = usual_seconds) {
    if (stages_[0] == goal && stages_[2] == goal) return goal;
    // A stage that goes this share of the way is `stage_blocks` late.
    const float stage_blocks = delay_seconds / 3 / rate.block_seconds();
    const float share = 1 / (1 + stage_blocks);
    float input = goal;
    for (float& stage : stages_) input = stage += share * (input - stage);
    if (std::abs(goal - stages_[0]) + std::abs(goal - stages_[2]) < inaudible / 10) start(goal);
    return value();
  }
  /// The same, as a line through the block.
  Slope slope_to(float goal, SampleRate rate) {
    const float before = value();
    return Slope::between(before, follow(goal, rate));
  }

  [[nodiscard]] float value() const { return stages_[2]; }

 private:
  std::array<float, 3> stages_{};
};

}  // namespace hexdrum
