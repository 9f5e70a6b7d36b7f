#include "engine/dsp/filter.hpp"

#include <cmath>

namespace hexdrum {

void Filter::set(Pass pass, float centre_hz, float q, SampleRate rate) {
  const float g = std::tan(pi * rate.cycles_per_frame(centre_hz));
  const float damping = 1 / q;
  a1_ = 1 / (1 + g * (g + damping));
  a2_ = g * a1_;
  a3_ = g * a2_;
  input_mix_ = pass == Pass::high ? 1 : 0;
  band_mix_ = (pass == Pass::band ? damping : 0) - input_mix_ * damping;
  low_mix_ = (pass == Pass::low ? 1.0F : 0.0F) - input_mix_;
}

Block Filter::operator()(const Block& input) {
  return make_block([&](std::size_t i) {
    const float drive = input[i] - low_state_;
    const float band = a1_ * band_state_ + a2_ * drive;
    const float low = low_state_ + a2_ * band_state_ + a3_ * drive;
    band_state_ = 2 * band - band_state_;
    low_state_ = 2 * low - low_state_;
    return input_mix_ * input[i] + band_mix_ * band + low_mix_ * low;
  });
}

}  // namespace hexdrum
