#include "engine/dsp/drive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {

Drive::Gains Drive::Gains::at(float amount) {
  const float gain = 1 + 24 * amount * amount;
  return {gain, std::sqrt(1 + gain * gain / 4) / gain, std::min(1.0F, 5 * amount)};
}

void Drive::start(float amount, SampleRate rate) {
  constexpr float dc_cutoff_hz = 3.8F;
  amount_ = amount;
  from_ = to_ = Gains::at(amount);
  last_ = offset_ = 0;
  offset_per_frame_ = 2 * pi * dc_cutoff_hz / rate.hz;
  dry_ = {};
  oversampler_.clear();
}

Block Drive::operator()(const Block& input, float amount) {
  const Gains coming = std::exchange(amount_, amount) == amount ? to_ : Gains::at(amount);
  Oversampled signal = oversampler_.up(input * Slope::between(to_.input, coming.input));
  mean_curve(signal, last_);
  Block shaped = oversampler_.down(signal) * Slope::between(from_.makeup, to_.makeup);
  centre(shaped);

  const Slope wet = Slope::between(from_.wet, to_.wet);
  from_ = std::exchange(to_, coming);
  const Block dry = std::exchange(dry_, input);
  return dry + (shaped - dry) * wet;
}

/// A lopsided wave comes out of the curve off centre. This is a one-pole high-pass whose leak is
/// held through the block, so that each frame waits only for a sum.
void Drive::centre(Block& shaped) {
  const float pace = offset_per_frame_;
  const Block centred = shaped + -offset_;
  float sum = 0;
  const Block gathered = make_block([&](std::size_t i) { return sum += centred[i]; });
  shaped = centred - gathered * pace;
  offset_ += pace * sum;
}

}  // namespace hexdrum
