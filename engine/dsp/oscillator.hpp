#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A phase that turns. Each call takes one block from it, through which the frequency runs evenly
/// to the one that was last set.
class Oscillator {
 public:
  void set(float frequency_hz, SampleRate rate) {
    goal_step_ = rate.cycles_per_frame(frequency_hz);
    // Saws and squares follow the phase a little past each end of the block, and it must not turn
    // back there. So the part of a leap that is over an octave is taken at once.
    step_ = std::clamp(step_, goal_step_ / 2, 2 * goal_step_);
  }
  /// Takes the frequency at once.
  void start(float phase = 0) {
    phase_ = phase;
    step_ = goal_step_;
  }

  Block phase() { return next().block(); }
  Block sine() { return hexdrum::sine(phase()); }
  Block saw() { return hexdrum::saw(next()); }
  Block square() { return hexdrum::square(next()); }

  Phase next() {
    const Phase phase = Phase::between(phase_, step_, goal_step_);
    phase_ += (step_ + goal_step_) * (block_frames / 2.0F);
    phase_ -= scalar::nearest_whole(phase_);
    step_ = goal_step_;
    return phase;
  }

 private:
  float phase_ = 0;
  float step_ = 0;
  float goal_step_ = 0;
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
