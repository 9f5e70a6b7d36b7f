#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

enum class Pass : std::uint8_t { low, band, high };

constexpr float flat_q = 0.7071F;

/// A zero-delay-feedback state-variable filter, in Andrew Simper's trapezoidal form. Its centre may
/// move from block to block. The band-pass has a gain of 1 at its centre.
///
/// This is the formula. `Filter` and `SweptFilter` are the two fast ways to run it.
struct StateVariable {
  float a1 = 0;
  float a2 = 0;
  float a3 = 0;
  float input_mix = 0;
  float band_mix = 0;
  float low_mix = 0;
  float band_state = 0;
  float low_state = 0;

  void set(Pass pass, float centre_hz, float q, SampleRate rate);
  void clear() { band_state = low_state = 0; }

  float step(float input) {
    const float drive = input - low_state;
    const float band = a1 * band_state + a2 * drive;
    const float low = low_state + a2 * band_state + a3 * drive;
    band_state = 2 * band - band_state;
    low_state = 2 * low - low_state;
    return input_mix * input + band_mix * band + low_mix * low;
  }

  friend bool operator==(const StateVariable&, const StateVariable&) = default;
};

/// A linear filter's next eight outputs, and its state after them, are weighted sums of its state
/// now and its next eight inputs. These are the weights, with which no frame waits for the last.
struct FilterStride {
  static constexpr std::size_t frames = 8;

  struct Effect {
    std::array<float, frames> on_output{};
    /// The band state, the low state, and padding.
    alignas(16) std::array<float, 4> on_state{};
  };
  Effect of_band_state;
  Effect of_low_state;
  /// Silence and then the impulse response, to be read from `frames - n` on for input `n`.
  std::array<float, 2 * frames> input_on_output{};
  alignas(16) std::array<std::array<float, 4>, frames> input_on_state{};
};

FilterStride stride_of(StateVariable filter);

/// For a centre that mostly stays put: `set` costs more than filtering a block.
class Filter {
 public:
  void set(Pass pass, float centre_hz, float q, SampleRate rate);
  void clear() { formula_.clear(); }

  Block operator()(const Block& input) { return kernels->filter(formula_, stride_, input); }

 private:
  StateVariable formula_;
  FilterStride stride_;
};

/// For a centre that moves in every block.
struct SweptFilter : StateVariable {
  static constexpr bool has_input = true;
  Block signal{};
};

/// A low-pass of 6 dB an octave.
struct OnePole {
  static constexpr bool has_input = true;
  Block signal{};
  /// How much of the way to the input it goes in a frame.
  float share = 1;
  float last = 0;

  float step(float input) { return last += share * (input - last); }
};

}  // namespace hexdrum
