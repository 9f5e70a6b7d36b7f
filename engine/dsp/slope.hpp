#pragma once

#include "engine/dsp/block.hpp"

namespace hexdrum {

/// A number that runs in a straight line through a block.
struct Slope {
  float first = 0;
  float per_frame = 0;

  /// It would reach `to` on the first frame of the next block.
  static Slope between(float from, float to) { return {from, (to - from) / block_frames}; }
  [[nodiscard]] float at(float frame) const { return first + per_frame * frame; }
  [[nodiscard]] Block block() const { return frame_numbers * per_frame + first; }
};

}  // namespace hexdrum
