#pragma once

#include <algorithm>
#include "engine/dsp/block.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/slope.hpp"

namespace hexdrum {

/// The signal path of a crusher, a low-pass, a high-pass and a tone control, in that order. As they
/// are made, the stages change nothing. `Colouring` tunes them from knobs.
struct ColourChain {
  static constexpr bool has_input = true;

  /// Each sample is held, and then rounded.
  struct Crushing {
    Slope held_share;
    Slope rounded_share;
    float holds_per_frame = 0;
    /// From silence to full scale.
    float steps = 1;

    friend bool operator==(const Crushing&, const Crushing&) = default;
  };
  /// A `StateVariable`, and how much of its input and its two outputs is heard.
  struct Filtering {
    Slope g;
    Slope damping{1};
    Slope of_input{1};
    Slope of_band;
    Slope of_low;

    friend bool operator==(const Filtering&, const Filtering&) = default;
  };
  /// A one-pole that parts the bass from the treble.
  struct Tilting {
    Slope share;
    Slope bass_gain{1};
    Slope treble_gain{1};

    friend bool operator==(const Tilting&, const Tilting&) = default;
  };
  /// Through one block.
  struct Tuning {
    Crushing crushing;
    Filtering low_pass;
    Filtering high_pass;
    Tilting tilting;

    friend bool operator==(const Tuning&, const Tuning&) = default;
  };

  struct FilterState {
    float band = 0;
    float low = 0;
  };
  struct State {
    /// A new sample is taken as this passes 1.
    float hold_phase = 1;
    float held = 0;
    float last_input = 0;
    float bass = 0;
    FilterState low_pass;
    FilterState high_pass;
  };

  alignas(64) Block signal{};
  Tuning tuning;
  State state;

  float step(float input, float frame) {
    float sample = crush(input, frame);
    sample = filter(tuning.low_pass, state.low_pass, sample, frame);
    sample = filter(tuning.high_pass, state.high_pass, sample, frame);
    return tilt(sample, frame);
  }

 private:
  /// A new sample falls between two frames. It is taken there, and that frame has a share of each,
  /// so that the pitch of the aliases does not depend on the device's rate.
  float crush(float input, float frame) {
    const Crushing& crushing = tuning.crushing;
    float held = state.held;
    state.hold_phase += crushing.holds_per_frame;
    if (state.hold_phase > 1) {
      state.hold_phase -= 1;
      const float frames_ago = std::min(1.0F, state.hold_phase / crushing.holds_per_frame);
      state.held = input + (state.last_input - input) * frames_ago;
      held += (state.held - held) * frames_ago;
    }
    state.last_input = input;
    const float sample = input + (held - input) * crushing.held_share.at(frame);
    const float rounded = scalar::nearest_whole(sample * crushing.steps) / crushing.steps;
    return sample + (rounded - sample) * crushing.rounded_share.at(frame);
  }

  static float filter(const Filtering& filtering, FilterState& state, float input, float frame) {
    StateVariable now{Pass::band, filtering.g.at(frame), filtering.damping.at(frame), state.band,
                      state.low};
    const float band = now.step(input);
    const float low = (state.low + now.low_state) / 2;
    state = {now.band_state, now.low_state};
    return input * filtering.of_input.at(frame) + band * filtering.of_band.at(frame) +
           low * filtering.of_low.at(frame);
  }

  /// A trapezoidal one-pole, whose output is the mean of its state before and after.
  float tilt(float input, float frame) {
    const Tilting& tilting = tuning.tilting;
    const float half_step = (input - state.bass) * tilting.share.at(frame);
    const float bass = state.bass + half_step;
    state.bass = bass + half_step;
    const float treble_gain = tilting.treble_gain.at(frame);
    return input * treble_gain + bass * (tilting.bass_gain.at(frame) - treble_gain);
  }
};

}  // namespace hexdrum
