#pragma once

#include <cmath>
#include <cstdint>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A phase that turns at a steady frequency. Each call takes one block from it.
class Oscillator {
 public:
  void set(float frequency_hz, SampleRate rate) { step_ = rate.cycles_per_frame(frequency_hz); }
  void start(float phase = 0) { phase_ = phase; }

  Block phase() { return slope().block(); }
  Block sine() { return hexdrum::sine(phase()); }
  Block saw() { return hexdrum::saw(slope()); }
  Block square() { return hexdrum::square(slope()); }

  Slope slope() {
    const float first = phase_;
    phase_ += step_ * block_frames;
    phase_ -= scalar::nearest_whole(phase_);
    return {first, step_};
  }

 private:
  float phase_ = 0;
  float step_ = 0;
};

/// White noise with the same strength in the audible band at every rate.
class Noise {
 public:
  void start(std::uint64_t seed, SampleRate rate) {
    next_ = static_cast<std::uint32_t>(seed);
    gain_ = std::sqrt(rate.hz / 48'000);
  }

  Block next() {
    const std::uint32_t first = next_;
    next_ += block_frames;
    return white_noise(first) * gain_;
  }

 private:
  std::uint32_t next_ = 0;
  float gain_ = 1;
};

}  // namespace hexdrum
