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
    blend(signal, held_, goal_held_, [&](float input) { return hold(input); });
    blend(signal, rounded_, goal_rounded_,
          [&](float input) { return scalar::nearest_whole(input * steps_) / steps_; });
    return signal;
  }

 private:
  template <class Effect>
  void blend(Block& signal, Lag& wet, float goal, Effect effect) {
    const float before = wet.value();
    const Slope share = Slope::between(before, wet.follow(goal, rate_));
    if (share.is_zero()) return;
    signal += (make_block([&](std::size_t i) { return effect(signal[i]); }) - signal) * share;
  }

  /// A new sample falls between two frames. It is taken there, and that frame has a share of each,
  /// so that the pitch of the aliases does not depend on the device's rate.
  float hold(float input) {
    float output = sample_;
    phase_ += holds_per_frame_;
    if (phase_ >= 1) {
      phase_ -= std::floor(phase_);
      const float frames_ago = std::min(1.0F, phase_ / holds_per_frame_);
      sample_ = std::lerp(input, last_, frames_ago);
      output = std::lerp(output, sample_, frames_ago);
    }
    last_ = input;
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
