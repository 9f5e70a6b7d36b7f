#pragma once

#include "engine/dsp/scalar.hpp"
#include "engine/dsp/slope.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Moog's ladder: four trapezoidal one-pole low-passes in a loop that is solved with no delay, so
/// that it stays in tune and stable however fast it sweeps. It is linear, and so adds no aliasing.
struct Ladder {
  static constexpr bool has_input = true;
  alignas(64) Block signal{};
  /// A stage gives this share of its input, and the rest of its state.
  Slope share;
  /// With 4 it would ring for ever.
  Slope feedback;
  /// The states of the stages.
  float a = 0;
  float b = 0;
  float c = 0;
  float d = 0;

  static float share_at(float cutoff_hz, SampleRate rate) {
    const float half_cycles = rate.cycles_per_frame(cutoff_hz) / 2;
    const float rise = scalar::sine(half_cycles);
    return rise / (rise + scalar::sine(0.25F - half_cycles));
  }
  /// Call it before each block, with the tuning for the end of that block.
  void sweep_to(float cutoff_hz, float new_feedback, SampleRate rate) {
    share = Slope::between(share.at(block_frames), share_at(cutoff_hz, rate));
    feedback = Slope::between(feedback.at(block_frames), new_feedback);
  }
  void start(float cutoff_hz, float new_feedback, SampleRate rate) {
    share = {share_at(cutoff_hz, rate)};
    feedback = {new_feedback};
    a = b = c = d = 0;
  }

  float step(float input, float frame) {
    const float g = share.at(frame);
    const float k = feedback.at(frame);
    // What the states will give the fourth stage's output is known before the first has run.
    const float stored = (1 - g) * (g * g * (g * a + b) + (g * c + d));
    const float entering = (input - k * stored) / (1 + k * g * g * g * g);
    const auto stage = [&](float in, float& state) {
      const float out = g * in + (1 - g) * state;
      state = 2 * out - state;
      return out;
    };
    return stage(stage(stage(stage(entering, a), b), c), d);
  }
};

}  // namespace hexdrum
