#include "engine/dsp/drive.hpp"
#include "engine/dsp/instruction_set.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {

Drive::Gains Drive::Gains::at(float amount) {
  const float gain = 1 + 24 * amount * amount;
  return {gain, std::sqrt(1 + gain * gain / 4) / gain, std::min(1.0F, 5 * amount)};
}

void Drive::start(const Block& input, float amount, SampleRate rate) {
  constexpr float dc_cutoff_hz = 3.8F;
  amount_ = amount;
  from_ = to_ = Gains::at(amount);
  last_ = offset_ = 0;
  offset_per_frame_ = 2 * pi * dc_cutoff_hz / rate.hz;
  widest([&] {
    Oversampled signal = oversampler_.up_from_silence(input * to_.input);
    mean_curve(signal, last_);
    oversampler_.hold(signal);
    dry_ = input;
  });
}

Block Drive::operator()(const Block& input, float amount) {
  return widest([&]() -> Block {
    const Gains coming = std::exchange(amount_, amount) == amount ? to_ : Gains::at(amount);
    Oversampled signal = oversampler_.up(input * Slope::between(to_.input, coming.input));
    mean_curve(signal, last_);
    Block shaped = oversampler_.down(signal) * Slope::between(from_.makeup, to_.makeup);
    centre(shaped);

    const Slope wet = Slope::between(from_.wet, to_.wet);
    from_ = std::exchange(to_, coming);
    const Block output = dry_ + (shaped - dry_) * wet;
    dry_ = input;
    return output;
  });
}

/// A lopsided wave comes out of the curve off centre. This is a one-pole high-pass whose leak is
/// held through the block, which makes it a running sum.
void Drive::centre(Block& shaped) {
  alignas(64) static constexpr Block no_leak = [] {
    Block ones{};
    ones.fill(1);
    return ones;
  }();
  const float pace = offset_per_frame_;
  const Block centred = shaped + -offset_;
  const Block gathered = leaky_sum(centred, no_leak, 0);
  shaped = centred - gathered * pace;
  offset_ += pace * gathered.back();
}

}  // namespace hexdrum
