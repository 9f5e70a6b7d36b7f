#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/dsp/filter.hpp"

namespace hexdrum {

/// A low-pass and a high-pass on one knob, as on a DJ mixer: -1 is closed, 0 is off and 1 is thin.
class Sweep {
 public:
  void set(float position, SampleRate rate) {
    const float before = std::exchange(position_, position);
    if (position == before) return;
    if (position * before <= 0) clear();
    const float hz = position < 0 ? 20'000 * std::exp2(8 * position) : 20 * std::exp2(9 * position);
    filter_.set(position < 0 ? Pass::low : Pass::high, hz, 1.1F, rate);
  }
  void clear() {
    filter_.clear();
    wet_ = 0;
  }
  /// For the start of a note, where there is nothing to fade from.
  void start() {
    filter_.clear();
    wet_ = goal_wet();
  }

  [[nodiscard]] bool on() const { return position_ != 0; }
  Block operator()(const Block& input) {
    const float before = std::exchange(wet_, std::min(goal_wet(), wet_ + 0.25F));
    return input + (filter_(input) - input) * ramp(before, wet_);
  }

 private:
  /// It fades in over the first of the knob's travel, so that passing through 0 makes no click.
  [[nodiscard]] float goal_wet() const { return std::min(1.0F, 20 * std::abs(position_)); }

  Filter filter_;
  float position_ = 0;
  float wet_ = 0;
};

}  // namespace hexdrum
