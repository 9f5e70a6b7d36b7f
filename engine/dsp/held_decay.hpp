#pragma once

#include "engine/dsp/envelope.hpp"

namespace hexdrum {

/// A fall from 1 that can be held up: exponential with a `hold` of 0, a straight line with a half,
/// and a flat gate with 1.
class HeldDecay {
 public:
  /// Has fallen 60 dB, or ended, after `seconds`. May change while it falls.
  ///
  /// A gate that closes in less than a cycle of its sound clicks. So it takes that long at
  /// `lowest_hz`, half before `seconds` and half after, and has no corners.
  void set(float seconds, float hold, float lowest_hz, SampleRate rate);
  void start() {
    natural_.start();
    line_ = 1;
    last_shape_ = shape_;
  }

  Block next() {
    if (shape_.share > 0 || last_shape_.share > 0) return held_next();
    line_ -= line_per_block_;
    last_shape_ = shape_;
    return natural_.next();
  }
  [[nodiscard]] bool audible() const {
    return (shape_.share > 0 && line_ > shape_.end()) || (shape_.share < 1 && natural_.audible());
  }

 private:
  /// The held part. Its lengths are in units of `seconds`.
  struct Shape {
    /// Of the whole level. The rest falls naturally.
    float share = 0;
    /// The value of the line at which the straight fall would end, and the length of that fall.
    float foot = 0;
    float fall = 1;
    /// The length over which each of its two corners is rounded.
    float corner = 1;

    [[nodiscard]] float end() const { return foot - corner / 2; }
    [[nodiscard]] Block level(const Block& line, const Block& natural) const;
    friend bool operator==(const Shape&, const Shape&) = default;
  };

  Block held_next();

  Decay natural_;
  /// Runs down from 1, and passes 0 after `seconds`.
  float line_ = 0;
  float line_per_block_ = 0;
  Shape shape_;
  Shape last_shape_;
};

}  // namespace hexdrum
