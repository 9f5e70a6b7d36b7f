#pragma once

#include <utility>

#include "engine/dsp/oversampler.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Takes a drive out again after the curve. Ramping its reciprocal would not match the drive's own
/// ramp within the block.
inline Block operator/(const Block& signal, Slope divisor) {
  if (divisor.per_frame == 0) return signal * (1 / divisor.first);
  return signal / divisor.block();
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
    const bool was_ahead = std::exchange(ahead_, oversample);
    if (!oversample && was_ahead) return saturate(oversampler_.last_input());
    const Block input = source();
    if (!oversample) return saturate(input);
    return was_ahead ? shape(input) : get_ahead(input, source(), begun);
  }

  /// Whether there is sound that it has taken from its source and not yet given.
  [[nodiscard]] bool audible() const {
    return ahead_ && peak(oversampler_.last_input()) > inaudible;
  }

 private:
  Block shape(const Block& input);
  Block get_ahead(const Block& input, const Block& next, bool begun);

  bool ahead_ = false;
  bool begun_ = false;

  Oversampler oversampler_;
};

}  // namespace hexdrum
