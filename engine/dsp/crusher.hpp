#pragma once

#include <algorithm>
#include <cmath>
#include "engine/dsp/block.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// The sound of an early sampler: each sample is held, and then rounded. Its aliasing is the point.
class Crusher {
 public:
  /// Both are from 0, which is off, to 1.
  void set(float crush, float decimate, SampleRate rate) {
    // The first of each knob's travel fades it in.
    goal_rounded_ = std::min(1.0F, 20 * crush);
    goal_held_ = std::min(1.0F, 20 * decimate);
    if (!on()) return;
    rate_ = rate;
    steps_ = std::exp2(11 - 9 * crush);
    holds_per_frame_ = std::min(1.0F, 24'000 * std::exp2(-5.585F * decimate) / rate.hz);
  }

  void start() {
    rounded_.start(goal_rounded_);
    held_.start(goal_held_);
    phase_ = 1;
    last_ = sample_ = 0;
  }

  [[nodiscard]] bool on() const {
    return goal_rounded_ + goal_held_ + rounded_.value() + held_.value() > 0;
  }
  /// Whether it still holds a sample that would be heard.
  [[nodiscard]] bool audible() const { return held_.value() > 0 && std::abs(sample_) > inaudible; }

  Block operator()(Block signal) {
    blend(signal, held_, goal_held_, [&] { return held(signal); });
    blend(signal, rounded_, goal_rounded_, [&] {
      // Two steps, as `scalar::nearest_whole` has them.
      return ((signal * steps_ + scalar::whole_rounder) + -scalar::whole_rounder) * (1 / steps_);
    });
    return signal;
  }

 private:
  template <class Effect>
  void blend(Block& signal, Lag& wet, float goal, Effect effect) {
    const float before = wet.value();
    const Slope share = Slope::between(before, wet.follow(goal, rate_));
    if (share.is_zero()) return;
    signal += (effect() - signal) * share;
  }

  /// A new sample falls between two frames. It is taken there, and that frame has a share of each,
  /// so that the pitch of the aliases does not depend on the device's rate.
  Block held(const Block& input) {
    const float frames_per_hold = 1 / holds_per_frame_;
    float phase = phase_;
    float sample = sample_;
    const Block output = make_block([&](std::size_t i) {
      phase += holds_per_frame_;
      if (phase < 1) return sample;
      phase -= 1;
      const float frames_ago = std::min(1.0F, phase * frames_per_hold);
      const float before = sample;
      sample = input[i] + ((i > 0 ? input[i - 1] : last_) - input[i]) * frames_ago;
      return before + (sample - before) * frames_ago;
    });
    phase_ = phase;
    sample_ = sample;
    last_ = input.back();
    return output;
  }

  SampleRate rate_;
  float goal_rounded_ = 0;
  float goal_held_ = 0;
  Lag rounded_;
  Lag held_;
  /// From silence to full scale.
  float steps_ = 1;
  float holds_per_frame_ = 1;
  float phase_ = 1;
  float sample_ = 0;
  float last_ = 0;
};

}  // namespace hexdrum
