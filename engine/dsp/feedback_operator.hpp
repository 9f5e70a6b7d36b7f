#pragma once

#include "engine/dsp/block.hpp"

namespace hexdrum {

/// A sine whose output bends its own phase: y = sin(2 pi (phase + feedback z mix(z, 1, shape))).
/// Fed back plain it leans into a saw, and squared into a square (Steven Yi, Iain McCurdy).
///
/// z is the mean of the last two outputs. With only the last, feedback above 0.18 breaks into a
/// tone at half the sample rate.
struct FeedbackOperator {
  float feedback_cycles = 0;
  float shape = 0;  ///< 0 square to 1 saw.
  /// The saw carries DC. This is how fast the estimate of it, which is taken off, follows.
  float dc_per_frame = 0;

  float last = 0;
  float before_last = 0;
  float dc = 0;

  Block operator()(const Block& phase);
};

}  // namespace hexdrum
