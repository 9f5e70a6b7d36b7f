#pragma once

#include <cmath>
#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// A tone control that leans the whole spectrum about 1 kHz, by up to 9 dB at each end.
class Tilt {
 public:
  /// From -1 for dark to 1 for bright.
  void set(float position, SampleRate rate) {
    goal_ = position;
    rate_ = rate;
  }

  void start() {
    position_.start(goal_);
    now_ = tuning_at(goal_);
    low_ = 0;
  }

  [[nodiscard]] bool on() const { return goal_ != 0 || position_.value() != 0; }

  Block operator()(const Block& input) {
    const Tuning before = now_;
    if (position_.value() != goal_) now_ = tuning_at(position_.follow(goal_, rate_));
    const Block share = Slope::between(before.share, now_.share).block();
    const Block kept = share * -2 + 1;
    const Block taken = input * share * 2;
    // A trapezoidal one-pole, whose output is the mean of its state before and after.
    float state = low_;
    const Block low = make_block([&](std::size_t i) {
      const float last = state;
      state = state * kept[i] + taken[i];
      return (last + state) / 2;
    });
    low_ = state;
    return low * Slope::between(1 / before.gain, 1 / now_.gain) +
           (input - low) * Slope::between(before.gain, now_.gain);
  }

 private:
  struct Tuning {
    /// Of the treble. The bass has its reciprocal.
    float gain = 1;
    float share = 0;
  };

  /// The corner moves with the gain, which keeps the middle in place.
  [[nodiscard]] Tuning tuning_at(float position) const {
    const float gain = std::exp2(1.5F * position);
    const float g = integrator_gain(1000 * gain, rate_);
    return {gain, g / (1 + g)};
  }

  Tuning now_;
  SampleRate rate_;
  float goal_ = 0;
  Lag position_;
  float low_ = 0;
};

}  // namespace hexdrum
