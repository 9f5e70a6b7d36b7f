#pragma once

#include <array>
#include <cstddef>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {

/// Takes a signal to four times its rate and back, so that the harmonics which a curve adds in
/// between are filtered out and do not fold back. It is flat to 16 kHz at a rate of 44.1.
///
/// The way up and down takes exactly one block, at every frequency. Its users make their input a
/// block early, so that an oversampled sound is not late against the others.
class Oversampler {
 public:
  /// To start, these stand for `up` and `down`, whose first block would be next to silent.
  Oversampled up_from_silence(const Block& input) {
    input_ = {};
    return up(input);
  }
  void hold(const Oversampled& signal) { shaped_ = signal; }

  Oversampled up(const Block& input) {
    const Oversampled signal = kernels->upsample(input_, input, up_weights);
    input_ = input;
    return signal;
  }
  Block down(const Oversampled& signal) {
    const Block output = kernels->downsample(shaped_, signal, down_weights);
    hold(signal);
    return output;
  }

  /// Before `up`, this is in time with what the next `down` gives.
  [[nodiscard]] const Block& last_input() const { return input_; }

 private:
  static const PhaseWeights up_weights;
  static const PhaseWeights down_weights;

  alignas(64) Block input_{};
  Oversampled shaped_{};
};

}  // namespace hexdrum
