#pragma once

#include <cmath>
#include "engine/dsp/colour_chain.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// A tone control that leans the whole spectrum about 1 kHz, by up to 9 dB at each end.
class Tilt {
 public:
  /// From -1 for dark to 1 for bright.
  void set(float position) { goal_ = position; }
  void start(SampleRate rate) {
    position_.start(goal_);
    now_ = tuning_at(goal_, rate);
  }

  /// For one block.
  ColourChain::Tilting next(SampleRate rate) {
    if (goal_ == 0 && position_.value() == 0) return {};
    const Tuning before = now_;
    if (position_.value() != goal_) now_ = tuning_at(position_.follow(goal_, rate), rate);
    return {Slope::between(before.share, now_.share),
            Slope::between(1 / before.gain, 1 / now_.gain), Slope::between(before.gain, now_.gain)};
  }

 private:
  struct Tuning {
    /// Of the treble. The bass has its reciprocal.
    float gain = 1;
    float share = 0;
  };

  /// The corner moves with the gain, which keeps the middle in place.
  static Tuning tuning_at(float position, SampleRate rate) {
    const float gain = std::exp2(1.5F * position);
    const float g = integrator_gain(1000 * gain, rate);
    return {gain, g / (1 + g)};
  }

  Tuning now_;
  float goal_ = 0;
  Lag position_;
};

}  // namespace hexdrum
