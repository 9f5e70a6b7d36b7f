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
    low_ = 0;
  }

  [[nodiscard]] bool on() const { return goal_ != 0 || position_.value() != 0; }

  Block operator()(const Block& input) {
    constexpr float most_octaves_of_gain = 1.5F;
    const float before = std::exp2(most_octaves_of_gain * position_.value());
    const float after = std::exp2(most_octaves_of_gain * position_.follow(goal_, rate_));
    // A trapezoidal one-pole. Its corner moves with the gain, which keeps the middle in place.
    const auto share_at = [&](float gain) {
      const float g = integrator_gain(1000 * gain, rate_);
      return g / (1 + g);
    };
    const Slope share = Slope::between(share_at(before), share_at(after));
    const Block low = make_block([&](std::size_t i) {
      const float step = (input[i] - low_) * share.at(static_cast<float>(i));
      low_ += 2 * step;
      return low_ - step;
    });
    return low * Slope::between(1 / before, 1 / after) +
           (input - low) * Slope::between(before, after);
  }

 private:
  SampleRate rate_;
  float goal_ = 0;
  Lag position_;
  float low_ = 0;
};

}  // namespace hexdrum
