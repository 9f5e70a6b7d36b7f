#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "engine/dsp/block.hpp"
#include "engine/dsp/scalar.hpp"

namespace hexdrum {

constexpr float pi = std::numbers::pi_v<float>;

/// Below this, -80 dB, a sound has ended.
constexpr float inaudible = 1e-4F;

inline float semitones_to_ratio(float semitones) {
  return std::exp2(semitones / 12);
}

inline float note_to_hz(float note) {
  return 440 * semitones_to_ratio(note - 69);
}

/// 1 for a partial that can be heard, and 0 from 20 kHz up. In between it fades, so that a change
/// of pitch takes the partial out smoothly.
inline float share_heard(float frequency_hz) {
  return std::clamp((20'000 - frequency_hz) * (1.0F / 4000), 0.0F, 1.0F);
}

/// Turns seconds and hertz into frames, so that nothing else has to know the rate.
struct SampleRate {
  float hz = 48'000;

  [[nodiscard]] float frames(float seconds) const { return seconds * hz; }
  [[nodiscard]] std::size_t whole_frames(float seconds) const {
    return static_cast<std::size_t>(static_cast<int>(scalar::nearest_whole(frames(seconds))));
  }
  [[nodiscard]] float block_seconds() const { return block_frames / hz; }
  /// Kept a little under half the rate, where filters and oscillators still behave.
  [[nodiscard]] float cycles_per_frame(float frequency_hz) const {
    return std::min(frequency_hz / hz, 0.47F);
  }
  /// What a level is multiplied by over `span_frames`, if it takes `seconds` to fall 60 dB.
  [[nodiscard]] float decay_ratio(float seconds, float span_frames = 1) const {
    return std::exp(-3 * std::numbers::ln10_v<float> * span_frames / frames(seconds));
  }

  friend bool operator==(SampleRate, SampleRate) = default;
};

}  // namespace hexdrum
