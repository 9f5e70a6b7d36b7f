#pragma once

#include <algorithm>
#include <array>

#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// How hard the ducking track is pressing the others down, from 0 to 1. It goes by that track's
/// hits and not by its level, so it has the same shape every time.
class Ducker {
 public:
  void hit(float velocity, SampleRate rate) {
    if (velocity == 0) return;
    // A fourth-order Bessel low-pass at 70 Hz rounds each hit into a rise of 10 ms with no corner
    // that would click on a bass, however close the hits come.
    easing_[0].set(Pass::low, 100, 0.522F, rate);
    easing_[1].set(Pass::low, 112, 0.806F, rate);
    if (!pressing_) std::ranges::for_each(easing_, &Filter::start);
    depth_ = velocity;
    recovered_ = 0;
    pressing_ = true;
  }

  /// Moves on by one block. Returns whether there is any `pressure` in it.
  bool advance(float recover_seconds, SampleRate rate) {
    if (!pressing_) return false;
    const float before = recovered_;
    recovered_ = std::min(1.0F, recovered_ + rate.block_seconds() / recover_seconds);
    const Block goal = s_curve(Slope::between(before, recovered_)) * -depth_ + depth_;
    pressure_ = easing_[1](easing_[0](goal));
    pressing_ = recovered_ < 1 || peak(pressure_) > inaudible / 100;
    if (!pressing_) pressure_ = {};
    return pressing_;
  }
  [[nodiscard]] const Block& pressure() const { return pressure_; }

 private:
  Block pressure_{};
  bool pressing_ = false;
  float depth_ = 0;
  float recovered_ = 1;
  std::array<Filter, 2> easing_;
};

}  // namespace hexdrum
