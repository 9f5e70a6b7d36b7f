#pragma once

#include "engine/dsp/block.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Moog's ladder: four trapezoidal one-pole low-passes in a loop that is solved with no delay, so
/// that it stays in tune and stable however fast it sweeps. It is linear, and so adds no aliasing.
struct Ladder {
  static constexpr bool has_input = true;
  Block signal{};
  /// A stage gives this share of its input, and the rest of its state.
  float g = 0;
  float input_gain = 1;
  float back_gain = 0;
  /// The states of the stages.
  float a = 0;
  float b = 0;
  float c = 0;
  float d = 0;

  /// With a `feedback` of 4 it would ring for ever.
  void set(float cutoff_hz, float feedback, SampleRate rate) {
    const float half_cycles = rate.cycles_per_frame(cutoff_hz) / 2;
    const float rise = scalar::sine(half_cycles);
    g = rise / (rise + scalar::sine(0.25F - half_cycles));
    input_gain = 1 / (1 + feedback * g * g * g * g);
    back_gain = feedback * (1 - g) * input_gain;
  }
  void clear() { a = b = c = d = 0; }

  float step(float input) {
    // What the states will give the fourth stage's output is known before the first has run.
    const float entering = input * input_gain - back_gain * (g * g * (g * a + b) + (g * c + d));
    const auto stage = [&](float in, float& state) {
      const float out = g * in + (1 - g) * state;
      state = 2 * out - state;
      return out;
    };
    return stage(stage(stage(stage(entering, a), b), c), d);
  }
};

}  // namespace hexdrum
