#pragma once

#include <array>

#include "engine/dsp/block.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Moog's ladder: four trapezoidal one-pole low-passes in a loop that is solved with no delay, so
/// that it stays in tune and stable however fast it sweeps. It is linear, and so adds no aliasing.
class Ladder {
 public:
  /// With a `feedback` of 4 it would ring for ever.
  void set(float cutoff_hz, float feedback, SampleRate rate) {
    const float half_cycles = rate.cycles_per_frame(cutoff_hz) / 2;
    const float rise = scalar::sine(half_cycles);
    share_ = rise / (rise + scalar::sine(0.25F - half_cycles));
    feedback_ = feedback;
  }
  void clear() { states_ = {}; }

  Block operator()(const Block& input) {
    // A stage gives `g` of its input and `1 - g` of its state, so the fourth's output is known
    // before the first has run.
    const float g = share_;
    const float keep = 1 - g;
    const float solve = 1 / (1 + feedback_ * g * g * g * g);
    const float back = feedback_ * keep * solve;
    float a = states_[0];
    float b = states_[1];
    float c = states_[2];
    float d = states_[3];
    const Block output = make_block([&](std::size_t i) {
      const float entering = input[i] * solve - back * (g * g * (g * a + b) + (g * c + d));
      const auto stage = [&](float in, float& state) {
        const float out = g * in + keep * state;
        state = 2 * out - state;
        return out;
      };
      return stage(stage(stage(stage(entering, a), b), c), d);
    });
    states_ = {a, b, c, d};
    return output;
  }

 private:
  std::array<float, 4> states_{};
  float share_ = 0;
  float feedback_ = 0;
};

}  // namespace hexdrum
