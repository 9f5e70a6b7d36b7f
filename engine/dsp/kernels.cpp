#include "engine/dsp/kernels.hpp"

#include <limits>

#include "engine/dsp/scalar.hpp"

namespace hexdrum {

Block sine(const Block& phase) {
  return make_block([&](std::size_t i) { return scalar::sine(phase[i]); });
}

Block saw(float first_phase, float cycles_per_frame) {
  return make_block([&](std::size_t i) {
    return scalar::saw(first_phase + cycles_per_frame * frame_numbers[i], 1 / cycles_per_frame);
  });
}

Block square(float first_phase, float cycles_per_frame) {
  return saw(first_phase, cycles_per_frame) - saw(first_phase + 0.5F, cycles_per_frame);
}

Block white_noise(std::uint32_t first) {
  return make_block(
      [&](std::size_t i) { return scalar::white_noise(first + static_cast<std::uint32_t>(i)); });
}

Block saturate(const Block& signal) {
  return make_block([&](std::size_t i) { return scalar::saturate(signal[i]); });
}

float peak(const Block& signal) {
  float largest = 0;
  for (const float sample : signal) {
    if (!std::isfinite(sample)) return std::numeric_limits<float>::infinity();
    largest = std::max(largest, std::abs(sample));
  }
  return largest;
}

}  // namespace hexdrum
