#pragma once

#include <algorithm>
#include <cmath>
#include "engine/dsp/colour_chain.hpp"
#include "engine/dsp/smoothing.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// The sound of an early sampler: each sample is held, and then rounded. Its aliasing is the point.
class Crusher {
 public:
  /// Both are from 0, which is off, to 1.
  void set(float crush, float decimate, SampleRate rate) {
    // The first of each knob's travel fades it in.
    goal_rounded_ = std::min(1.0F, 20 * crush);
    goal_held_ = std::min(1.0F, 20 * decimate);
    steps_ = std::exp2(11 - 9 * crush);
    holds_per_frame_ = std::min(1.0F, 24'000 * std::exp2(-5.585F * decimate) / rate.hz);
  }
  void start() {
    rounded_.start(goal_rounded_);
    held_.start(goal_held_);
  }

  /// For one block.
  ColourChain::Crushing next(SampleRate rate) {
    const Slope held = held_.slope_to(goal_held_, rate);
    const Slope rounded = rounded_.slope_to(goal_rounded_, rate);
    return {held, rounded, held.is_zero() ? 0 : holds_per_frame_, rounded.is_zero() ? 1 : steps_};
  }

 private:
  float goal_rounded_ = 0;
  float goal_held_ = 0;
  Lag rounded_;
  Lag held_;
  float steps_ = 1;
  float holds_per_frame_ = 1;
};

}  // namespace hexdrum
