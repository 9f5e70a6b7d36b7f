#pragma once

#include <algorithm>

#include "engine/dsp/envelope.hpp"

namespace hexdrum {

/// A fall from 1 that can be held up: exponential with a `hold` of 0, a straight line with a half,
/// and a flat gate with 1.
class HeldDecay {
 public:
  /// Has fallen 60 dB, or ended, after `seconds`. May change while it falls.
  void set(float seconds, float hold, SampleRate rate) {
    natural_.set(seconds, rate);
    line_per_block_ = rate.block_seconds() / seconds;
    line_share_ = std::min(1.0F, 2 * hold);
    steepness_ = 1 / std::min(1.0F, std::max(2 - 2 * hold, shortest_fall_seconds / seconds));
  }

  void start() {
    natural_.start();
    line_ = 1;
  }

  Block next() {
    const float before = line_;
    line_ = std::max(0.0F, line_ - line_per_block_);
    if (line_share_ == 0) return natural_.next();
    return natural_.next(1 - line_share_) + ramp(held(before), held(line_));
  }
  [[nodiscard]] bool audible() const {
    return held(line_) > 0 || (line_share_ < 1 && natural_.audible());
  }

 private:
  /// Even a gate closes this slowly, so as not to click.
  static constexpr float shortest_fall_seconds = 0.002F;

  [[nodiscard]] float held(float line) const {
    return line_share_ * std::min(1.0F, line * steepness_);
  }

  Decay natural_;
  float line_ = 0;
  float line_per_block_ = 0;
  float line_share_ = 0;
  float steepness_ = 1;
};

}  // namespace hexdrum
