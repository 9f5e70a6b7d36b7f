#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {

/// Adds up notes that start anywhere in a block. Each note renders whole blocks of its own, counted
/// from its first frame, so what overhangs is carried into the next.
class Sum {
 public:
  /// The gain runs in a line through the block.
  void add(const Block& signal, std::size_t offset, float from_gain, float to_gain) {
    add_ramped(std::span(frames_).subspan(offset).first<block_frames>(), signal, from_gain,
               to_gain);
  }

  Block take() {
    const Block block = make_block([&](std::size_t i) { return frames_[i]; });
    std::fill(std::shift_left(frames_.begin(), frames_.end(), block_frames), frames_.end(), 0.0F);
    return block;
  }

 private:
  alignas(Block) std::array<float, 2 * block_frames> frames_{};
};

/// Where a track's sound goes.
struct Sums {
  Sum left;
  Sum right;
  Sum shimmer;
};

}  // namespace hexdrum
