#pragma once

#include <algorithm>

#include "engine/dsp/block.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// An exponential fall from 1.
class Decay {
 public:
  /// Takes `seconds` to fall 60 dB. May change while it falls.
  void set(float seconds, SampleRate rate);
  void start(float level = 1) { level_ = level; }

  Block next(float gain = 1) {
    const Block levels = curve_ * (level_ * gain);
    level_ *= block_ratio_;
    return levels;
  }
  [[nodiscard]] float level() const { return level_; }
  [[nodiscard]] bool audible() const { return level_ > inaudible; }

 private:
  Block curve_{};
  float block_ratio_ = 0;
  float level_ = 0;
};

/// Rises to 1, falls towards `sustain` while the note is held, and then falls to nothing.
class NoteEnvelope {
 public:
  /// It has ended once it has fallen to `faintest`.
  void set(float attack_seconds, float decay_seconds, float sustain, SampleRate rate,
           float faintest);
  void start();
  void release() { held_ = false; }

  Block next(float gain = 1) {
    return only_falls_ ? above_floor_.next(gain) : swell_or_sustain() * gain;
  }
  [[nodiscard]] bool audible() const {
    return rising() || floor_ > 0 || above_floor_.level() > faintest_;
  }

 private:
  [[nodiscard]] bool rising() const { return held_ && attack_ < 1; }
  Block swell_or_sustain();

  Decay above_floor_;
  float floor_ = 0;
  float sustain_ = 0;
  float faintest_ = inaudible;
  float attack_ = 0;
  float attack_per_frame_ = 0;
  bool held_ = false;
  /// The swell is over and there is no floor, which is how most notes spend most of their time.
  bool only_falls_ = false;
};

}  // namespace hexdrum
