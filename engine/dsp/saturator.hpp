#pragma once

#include <utility>

#include "engine/dsp/oversampler.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Takes a drive out again after the curve. Ramping its reciprocal would not match the drive's own
/// ramp within the block.
inline Block operator/(const Block& signal, Slope divisor) {
  if (divisor.per_frame == 0) return signal * (1 / divisor.first);
  return by_fours([](auto x, auto y) { return x / y; }, signal, divisor.block());
}

/// `saturate` for the tone of a voice. It oversamples only while that tone is so high, or driven so
/// hard, that its harmonics would fold back. It is never late, and changes over without a seam.
class Saturator {
 public:
  /// The highest sine of this amplitude whose harmonics have fallen 70 dB before they can fold back
  /// into hearing. The count of harmonics is a straight line fitted to the curve's spectrum.
  static float highest_plain_hz(float amplitude, SampleRate rate) {
    return 0.55F * rate.hz / (4 + 4.5F * amplitude);
  }

  void start() {
    ahead_ = false;
    begun_ = false;
  }

  /// Each call of `source` gives the next block of the input. It is called once, except that while
  /// oversampling it is kept a block ahead.
  template <class Source>
  Block operator()(Source source, bool oversample) {
    const bool begun = std::exchange(begun_, true);
    if (!oversample) return saturate(std::exchange(ahead_, false) ? early_ : source());
    if (std::exchange(ahead_, true)) return shape(source());

    oversampler_.clear();
    shape(source());
    const Block output = shape(source());
    // In the middle of a note the filters have missed the block before.
    return begun ? saturate(oversampler_.dry()) : output;
  }
  /// Whether there is sound that it has taken from its source and not yet given.
  [[nodiscard]] bool audible() const { return ahead_ && peak(early_) > inaudible; }

 private:
  Block shape(const Block& input) {
    early_ = input;
    Oversampled signal = oversampler_.up(input);
    for (Block& phase : signal) phase = saturate(phase);
    return oversampler_.down(signal);
  }

  bool ahead_ = false;
  bool begun_ = false;
  Block early_{};
  Oversampler oversampler_;
};

}  // namespace hexdrum
