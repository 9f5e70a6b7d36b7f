#pragma once

#include "engine/dsp/block.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/slope.hpp"

namespace hexdrum {

/// A sine whose output bends its own phase: y = sin(2 pi (phase + feedback z mix(z, 1, shape))).
/// Fed back plain it leans into a saw, and squared into a square (Steven Yi, Iain McCurdy).
///
/// z is the mean of the last two outputs. With only the last, feedback above 0.18 breaks into a
/// tone at half the sample rate.
///
/// A modulator swings the phase. It is worked out here because the feedback leaves the processor
/// waiting for so long that it costs next to nothing.
struct FeedbackOperator {
  static constexpr bool has_input = false;
  Block signal{};

  /// These are set for each block.
  Slope phase;
  Slope modulator_phase;
  /// The modulator's depth. After each frame it is multiplied by the fall, and the turn is added.
  float depth_cycles = 0;
  float depth_turn_cycles = 0;

  float depth_fall = 1;
  float feedback_cycles = 0;
  float shape = 0;  ///< 0 square to 1 saw.
  /// The saw carries DC. This is how fast the estimate of it, which is taken off, follows.
  float dc_per_frame = 0;

  float last = 0;
  float before_last = 0;
  float dc = 0;

  void clear() { last = before_last = dc = 0; }

  float step(float frame) {
    const float swing = scalar::sine(modulator_phase.at(frame)) * depth_cycles;
    depth_cycles = depth_cycles * depth_fall + depth_turn_cycles;
    const float z = (last + before_last) / 2;
    before_last = last;
    last = scalar::sine(phase.at(frame) + swing + feedback_cycles * z * (z + shape * (1 - z)));
    dc += dc_per_frame * (last - dc);
    return last - dc;
  }
};

}  // namespace hexdrum
