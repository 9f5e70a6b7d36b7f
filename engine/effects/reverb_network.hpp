#pragma once

#include <array>
#include <cstddef>

#include "engine/dsp/delay_line.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A reverb: four all-pass diffusers into a modulated eight-line feedback delay network with a
/// Hadamard matrix (Jot and Chaigne 1991). Each side's tail has the energy of the input.
class ReverbNetwork {
 public:
  /// Allocates. The rest is real-time safe.
  explicit ReverbNetwork(SampleRate rate);

  void set(float decay_seconds, float damping_hz);
  StereoBlock operator()(const Block& input);

 private:
  static constexpr std::size_t line_count = 8;

  struct Diffuser {
    DelayLine delay;
    std::size_t frames = 0;
  };
  struct Line {
    DelayLine delay;
    float frames = 0;
    float drift_phase = 0;
    float drifted_frames = 0;
    float gain = 0;
  };

  Block diffuse(const Block& input);
  Block read(std::size_t index);

  SampleRate rate_;
  std::array<Diffuser, 4> diffusers_;
  std::array<Line, line_count> lines_;
  std::array<OnePole, line_count> dampers_;
  SideBySide side_by_side_;
  float input_gain_ = 0;
};

}  // namespace hexdrum
