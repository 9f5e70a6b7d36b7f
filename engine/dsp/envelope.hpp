#pragma once

#include <algorithm>
#include <cstdint>

#include "engine/dsp/smoothing.hpp"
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
  Block next(Slope gain) { return gain.per_frame == 0 ? next(gain.first) : next() * gain.block(); }
  [[nodiscard]] float level() const { return level_; }
  [[nodiscard]] bool audible() const { return level_ > inaudible; }

 private:
  alignas(64) Block curve_{};
  float block_ratio_ = 0;
  float level_ = 0;
  /// What the curve was made for.
  float fall_frames_ = 0;
};

/// The least time in which a note that slides takes its envelopes back up. Any faster would click.
constexpr float restrike_seconds = 0.012F;

/// How a note that slides into the next treats its envelopes.
enum class Slide : std::uint8_t {
  restruck,  ///< They start again from where they are.
  legato,    ///< They go on as if it were one long note.
};

/// An exponential fall from 1 that moves once a block, for a cutoff or a modulator's depth.
class Contour {
 public:
  /// Takes `seconds` to fall 60 dB. May change while it falls.
  void set(float seconds, SampleRate rate);
  void start() {
    fall_ = 1;
    shortfall_ = 0;
  }
  /// Starts a new fall, and gets to it smoothly from where it is.
  void restart() {
    shortfall_ = 1 - level();
    fall_ = 1;
    progress_ = 0;
  }

  /// Moves on by one block.
  void advance() {
    fall_ *= block_ratio_;
    if (shortfall_ == 0) return;
    progress_ += progress_per_block_;
    if (progress_ >= 1) shortfall_ = 0;
  }
  [[nodiscard]] float level() const {
    return shortfall_ == 0 ? fall_ : fall_ * (1 - shortfall_ * (1 - s_curve(progress_)));
  }

 private:
  float fall_ = 0;
  float block_ratio_ = 0;
  /// How far under 1 the last restart found it, until that is made up.
  float shortfall_ = 0;
  float progress_ = 0;
  float progress_per_block_ = 0;
};

/// Rises to 1, falls towards `sustain` while the note is held, and then falls to nothing.
class NoteEnvelope {
 public:
  /// It has ended once it has fallen to `faintest`.
  void set(float attack_seconds, float decay_seconds, float sustain, SampleRate rate,
           float faintest);
  void start();
  /// Carries on as the next note. Returns false, and changes nothing, if so little is left that the
  /// new note had better have an attack of its own.
  bool slide(Slide slide);
  void release() { held_ = false; }

  Block next(float gain = 1) {
    return only_falls_ ? above_floor_.next(gain) : swell_or_sustain() * gain;
  }
  Block next(Slope gain) { return gain.per_frame == 0 ? next(gain.first) : next() * gain.block(); }
  [[nodiscard]] bool audible() const {
    return rising() || floor_ > 0 || above_floor_.level() > faintest_;
  }

 private:
  [[nodiscard]] bool rising() const { return held_ && attack_ < 1; }
  /// The swell at `progress` of the attack: a number or a block of them.
  template <class Progress>
  [[nodiscard]] Progress swell(const Progress& progress) const;
  Block swell_or_sustain();

  Decay above_floor_;
  float floor_ = 0;
  float sustain_ = 0;
  float faintest_ = inaudible;
  float attack_ = 0;
  float attack_per_frame_ = 0;
  float restart_per_frame_ = 0;
  /// The level that a restart rises from, or 0 after a start.
  float risen_from_ = 0;
  bool held_ = false;
  /// The swell is over and there is no floor, which is how most notes spend most of their time.
  bool only_falls_ = false;
};

}  // namespace hexdrum
