#pragma once

#include <array>
#include <cstddef>

#include "engine/dsp/delay_line.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A reverb: four all-pass diffusers into a modulated eight-line feedback delay network with a
/// Hadamard matrix (Jot and Chaigne 1991). Each side's tail has the energy of the input.
/// Early reflections, tapped from between the diffusers, fill the time until the first line
/// returns.
class ReverbNetwork {
 public:
  /// Allocates. The rest is real-time safe.
  /// `size` is 1 for a hall, and less for a smaller space.
  explicit ReverbNetwork(SampleRate rate, float size = 1);

  void set(float decay_seconds, float damping_hz);
  /// Takes what was set at once, for when nothing sounds.
  void settle();
  StereoBlock operator()(const Block& input);

 private:
  static constexpr std::size_t line_count = 8;
  static constexpr std::size_t reflection_count = 8;

  struct Diffuser {
    DelayLine delay;
    std::size_t frames = 0;
  };
  struct Line {
    OnePole damper;
    DelayLine delay;
    Ramped gain;
  };
  /// One for each line.
  using Numbers = std::array<float, line_count>;

  Block diffuse(const Block& input, std::size_t first);
  StereoBlock reflect(const Block& input);
  void drift();

  SampleRate rate_;
  std::array<Diffuser, 4> diffusers_;
  std::array<Line, line_count> lines_;
  Numbers line_frames_{};
  Numbers drift_phases_{};
  Numbers drifted_frames_{};
  Ramped input_gain_;
  DelayLine early_;
  /// Left and right in turn.
  std::array<std::size_t, reflection_count> reflection_frames_{};
  Ramped early_gain_;
};

}  // namespace hexdrum
