#pragma once

#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A compressor on one knob: 4 to 1 over a soft knee. Turning it up lowers the threshold, to -24 dB
/// at the most. An attack time would let the drums' peaks through and make them stand out,
/// so it names a gain for each block, and the limiter's look-ahead gets there in time.
class Compressor {
 public:
  /// The gain to make up for it. `amount` is from 0 to 1.
  static float makeup(float amount);

  /// The most gain, before the makeup, for a block whose peak is `loudest`.
  float gain(float loudest, float amount, SampleRate rate);

 private:
  /// The highest peaks in this stretch of time and in the one before.
  float peak_ = 0;
  float peak_before_ = 0;
  float stretch_seconds_ = 0;
  float level_ = 0;
};

}  // namespace hexdrum
