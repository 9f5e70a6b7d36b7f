#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "engine/dsp/block.hpp"
#include "engine/dsp/slope.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Band-limited pulses: a windowed sinc placed at each one's exact time, which costs
/// nothing between pulses. They peak `taps / 2` frames late.
class PulseTrain {
 public:
  static constexpr std::size_t taps = 16;

  void set(float rate_hz, SampleRate rate) { period_frames_ = 1 / rate.cycles_per_frame(rate_hz); }
  void start(SampleRate rate);
  /// `area` is that of the pulses that start in this block.
  Block next(float area) {
    frames_to_pulse_ = std::min(frames_to_pulse_, period_frames_);
    if (due()) return draw(area);
    frames_to_pulse_ -= block_frames;
    return Slope().block();
  }
  /// Whether the next block holds any of a pulse.
  [[nodiscard]] bool due() const {
    return overhangs_ || std::min(frames_to_pulse_, period_frames_) < block_frames;
  }

 private:
  Block draw(float area);

  std::array<float, block_frames + taps> ahead_{};
  float period_frames_ = 1;
  float frames_to_pulse_ = 0;
  bool overhangs_ = false;
};

}  // namespace hexdrum
