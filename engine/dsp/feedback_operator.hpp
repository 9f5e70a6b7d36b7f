#pragma once

#include <algorithm>

#include "engine/dsp/scalar.hpp"
#include "engine/dsp/slope.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A sine whose output bends its own phase: y = sin(2 pi (phase + feedback z mix(z, 1, shape))).
/// Fed back plain it leans into a saw, and squared into a square (Steven Yi, Iain McCurdy).
///
/// z is the mean of the last two outputs. With only the last, feedback above 0.18 breaks into a
/// tone at half the sample rate. How late z is decides how bright the wave is, so at high rates a
/// low-pass keeps it as late as it is at 48 kHz.
///
/// A modulator swings the phase. It is worked out here because the feedback leaves the processor
/// waiting for so long that it costs next to nothing.
struct FeedbackOperator {
  static constexpr bool has_input = false;
  alignas(64) Block signal{};

  /// These are set for each block.
  Phase phase;
  Phase modulator_phase;
  Slope depth_cycles;
  /// The feedback times `shape`, and times the rest of 1.
  Slope plain_cycles;
  Slope squared_cycles;

  /// The share of itself that z keeps from frame to frame.
  float memory = 0;
  /// The saw carries DC. This is how fast the estimate of it, which is taken off, follows.
  float dc_per_frame = 0;

  float last = 0;
  float z = 0;
  float dc = 0;

  void start(SampleRate rate) {
    // The mean of two is 1.5 frames late, and the low-pass adds `memory / (1 - memory)`.
    const float extra_frames = 1.5F * std::max(0.0F, rate.hz / 48'000 - 1);
    memory = extra_frames / (1 + extra_frames);
    last = z = dc = 0;
  }

  float step(float /*input*/, float frame) {
    const float swing = scalar::sine(modulator_phase.at(frame)) * depth_cycles.at(frame);
    const float bend = z * (plain_cycles.at(frame) + z * squared_cycles.at(frame));
    const float output = scalar::sine(phase.at(frame) + swing + bend);
    z = memory * z + (1 - memory) * (output + last) / 2;
    last = output;
    dc += dc_per_frame * (output - dc);
    return output - dc;
  }
};

}  // namespace hexdrum
