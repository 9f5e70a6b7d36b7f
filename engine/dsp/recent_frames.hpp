#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

#include "engine/dsp/block.hpp"

namespace hexdrum {

/// The last two blocks of a signal, for a filter that reaches from one into the other.
/// It copies with `memcpy` because GCC 12 makes a loop of single samples out of `ranges::copy`.
class RecentFrames {
 public:
  /// What `push` will take for the block before is silence.
  void clear() { std::fill_n(&frames_[block_frames], block_frames, 0.0F); }
  void push(const Block& block) {
    std::memcpy(frames_.data(), &frames_[block_frames], sizeof(Block));
    std::memcpy(&frames_[block_frames], block.data(), sizeof(Block));
  }
  /// The start of the signal as it was `delay_frames` ago, which is a block at most.
  [[nodiscard]] const float* back(std::size_t delay_frames) const {
    return &frames_[block_frames - delay_frames];
  }
  [[nodiscard]] Block delayed(std::size_t delay_frames) const {
    Block block;
    std::memcpy(block.data(), back(delay_frames), sizeof(Block));
    return block;
  }

 private:
  alignas(16) std::array<float, 2 * block_frames> frames_{};
};

}  // namespace hexdrum
