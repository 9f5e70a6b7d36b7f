#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

enum class Pass : std::uint8_t { low, band, high };

constexpr float flat_q = 0.7071F;

/// tan(pi f / rate): the gain that tunes a trapezoidal integrator to a frequency.
inline float integrator_gain(float frequency_hz, SampleRate rate) {
  const float half_cycles = rate.cycles_per_frame(frequency_hz) / 2;
  return scalar::sine(half_cycles) / scalar::sine(0.25F - half_cycles);
}

/// A zero-delay-feedback state-variable filter, in Andrew Simper's trapezoidal form, which stays
/// stable however fast it is retuned. The band-pass has a gain of 1 at its centre.
///
/// This is the formula. `Filter` and `SweptFilter` are the two fast ways to run it.
struct StateVariable {
  Pass pass = Pass::low;
  /// The integrators' gain.
  float g = 0;
  /// 1 / Q.
  float damping = 1;
  float band_state = 0;
  float low_state = 0;

  void set(Pass kind, float centre_hz, float q, SampleRate rate) {
    pass = kind;
    g = integrator_gain(centre_hz, rate);
    damping = 1 / q;
  }
  void clear() { band_state = low_state = 0; }

  float step(float input) {
    const float band = (band_state + g * (input - low_state)) * (1 / (1 + g * (g + damping)));
    const float low = low_state + g * band;
    band_state = 2 * band - band_state;
    low_state = 2 * low - low_state;
    if (pass == Pass::low) return low;
    return pass == Pass::band ? damping * band : input - damping * band - low;
  }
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

/// For a centre that mostly stays put. In the block after a change it is retuned on every frame,
/// which takes several times as long.
class Filter {
 public:
  void set(Pass pass, float centre_hz, float q, SampleRate rate);
  /// Empties it, and takes the tuning at once.
  void start() {
    formula_.clear();
    arrive();
  }

  Block operator()(const Block& input) {
    return stride_fits_ ? kernels->filter(formula_, stride_, input) : retune(input);
  }

 private:
  Block retune(const Block& input);
  void arrive() {
    formula_.g = goal_g_;
    formula_.damping = goal_damping_;
  }

  StateVariable formula_;
  bool stride_fits_ = false;
  float goal_g_ = 0;
  float goal_damping_ = 1;
  FilterStride stride_;
};

/// A band-pass whose centre moves all the time, and is retuned on every frame. Its gain at the
/// centre is Q, so a ring that it holds keeps its level when Q changes.
struct SweptFilter {
  static constexpr bool has_input = true;
  alignas(64) Block signal{};
  /// As in `StateVariable`, through this block.
  Slope g;
  Slope damping;
  float band_state = 0;
  float low_state = 0;

  /// Call it before each block, with the tuning for the end of that block.
  void sweep_to(float centre_hz, float q, SampleRate rate) {
    g = Slope::between(g.at(block_frames), integrator_gain(centre_hz, rate));
    damping = Slope::between(damping.at(block_frames), 1 / q);
  }
  void start(float centre_hz, float q, SampleRate rate) {
    g = {integrator_gain(centre_hz, rate)};
    damping = {1 / q};
    band_state = low_state = 0;
  }

  float step(float input, float frame) {
    StateVariable now{Pass::band, g.at(frame), damping.at(frame), band_state, low_state};
    const float band = now.step(input) / now.damping;
    band_state = now.band_state;
    low_state = now.low_state;
    return band;
  }
};

/// A low-pass of 6 dB an octave.
class OnePole {
 public:
  /// How much of the way to the input it goes in a frame.
  void set(float share) {
    share_ = share;
    kept_ = {powers_of<block_frames>(1 - share)};
  }

  Block operator()(const Block& input) {
    const Block output = leaky_sum(input * share_, kept_, last_);
    last_ = output.back();
    return output;
  }

 private:
  alignas(64) Block kept_{};
  float share_ = 1;
  float last_ = 0;
};

}  // namespace hexdrum
