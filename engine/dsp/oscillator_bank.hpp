#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include "engine/dsp/kernels.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Many of `Oscillator`, each with a `Ramped` gain, of which only the sum is heard. Their numbers
/// stand in rows, so that all are moved on at once.
template <std::size_t Count>
class OscillatorBank {
 public:
  using Numbers = std::array<float, Count>;

  void set(const Numbers& frequencies_hz, SampleRate rate) {
    for (std::size_t i = 0; i < Count; ++i) {
      goal_steps_[i] = rate.cycles_per_frame(frequencies_hz[i]);
      steps_[i] = std::clamp(steps_[i], goal_steps_[i] / 2, 2 * goal_steps_[i]);
    }
  }
  void set_gains(const Numbers& gains) { std::ranges::copy(gains, goal_gains_.begin()); }

  /// Takes the frequencies and gains at once.
  void start(const Numbers& phases = {}) {
    std::ranges::copy(phases, phases_.begin());
    steps_ = goal_steps_;
    gains_ = goal_gains_;
  }

  /// Of the first `count`. The rest turn on unheard.
  Block sines(std::size_t count = Count) { return next(kernels->sines, count); }
  /// Each is as `square` has it, with no gain.
  Block squares() { return next(kernels->squares, Count); }

 private:
  using Padded = std::array<float, (Count + bank_padding - 1) / bank_padding * bank_padding>;

  Block next(Block (*kernel)(const BankRows&), std::size_t count) {
    Padded bends;
    for (std::size_t i = 0; i < bends.size(); ++i)
      bends[i] = Phase::between(0, steps_[i], goal_steps_[i]).bend;
    const Block sum = kernel(
        {count, phases_.data(), steps_.data(), bends.data(), gains_.data(), goal_gains_.data()});
    for (std::size_t i = 0; i < bends.size(); ++i) {
      phases_[i] += (steps_[i] + goal_steps_[i]) * (block_frames / 2.0F);
      phases_[i] -= scalar::nearest_whole(phases_[i]);
      steps_[i] = goal_steps_[i];
      gains_[i] = goal_gains_[i];
    }
    return sum;
  }

  alignas(32) Padded phases_{};
  Padded steps_{};
  Padded goal_steps_{};
  Padded gains_{};
  Padded goal_gains_{};
};

}  // namespace hexdrum
