#pragma once

#include <cstdint>

#include "engine/dsp/block.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

enum class Pass : std::uint8_t { low, band, high };

constexpr float flat_q = 0.7071F;

/// A zero-delay-feedback state-variable filter, in Andrew Simper's trapezoidal form. Its centre may
/// move from block to block. The band-pass has a gain of 1 at its centre.
class Filter {
 public:
  void set(Pass pass, float centre_hz, float q, SampleRate rate);
  void clear() { band_state_ = low_state_ = 0; }

  Block operator()(const Block& input);

 private:
  float a1_ = 0;
  float a2_ = 0;
  float a3_ = 0;
  float input_mix_ = 0;
  float band_mix_ = 0;
  float low_mix_ = 0;
  float band_state_ = 0;
  float low_state_ = 0;
};

}  // namespace hexdrum
