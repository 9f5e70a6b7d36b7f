#pragma once

#include <array>
#include <cstddef>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/recent_frames.hpp"

namespace hexdrum {

/// Takes a signal to four times its rate and back, so that the harmonics which a curve adds in
/// between are filtered out and do not fold back. It is flat to 16 kHz at a rate of 44.1.
///
/// The way up and down takes exactly one block, at every frequency. Its users make their input a
/// block early, so that an oversampled sound is not late against the others.
class Oversampler {
 public:
  void clear();
  Oversampled up(const Block& input);
  Block down(const Oversampled& signal);
  /// The input of the block before, which is in time with what `down` gives.
  [[nodiscard]] Block dry() const { return input_.delayed(block_frames); }

 private:
  RecentFrames input_;
  std::array<RecentFrames, oversampling> shaped_;
};

}  // namespace hexdrum
