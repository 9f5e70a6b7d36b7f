#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {

/// Adds up notes that start anywhere in a block. Each note renders whole blocks of its own, counted
/// from its first frame, so what overhangs is carried into the next.
class Sum {
 public:
  void add(const Block& signal, Slope gain, std::size_t offset) {
    kernels->add(&frames_[offset], signal, gain);
    blocks_left_ = 2;
  }

  /// Whether all that `add` has put in has been taken.
  [[nodiscard]] bool drained() const { return blocks_left_ == 0; }
  Block take() {
    blocks_left_ = std::max(0, blocks_left_ - 1);
    const Block block = make_block([&](std::size_t i) { return frames_[i]; });
    std::fill(std::shift_left(frames_.begin(), frames_.end(), block_frames), frames_.end(), 0.0F);
    return block;
  }

 private:
  friend struct Sums;

  alignas(64) std::array<float, 2 * block_frames> frames_{};
  int blocks_left_ = 0;
};

struct StereoSum {
  Sum left;
  Sum right;

  [[nodiscard]] bool drained() const { return left.drained() && right.drained(); }
  StereoBlock take() { return {left.take(), right.take()}; }
};

/// Where a track's sound goes.
struct Sums {
  Sum left;
  Sum right;
  Sum room;
  Sum shimmer;
  StereoSum delay;

  /// Adds to `left` and `right` and raises `peaks`, or returns false if a sample is not finite.
  bool add(const Block& left_signal, const Block& right_signal, const StereoGain& gain,
           std::size_t offset, Peaks& peaks) {
    return kernels->add_stereo(&left.frames_[offset], &right.frames_[offset], left_signal,
                               right_signal, gain, peaks);
  }
};

}  // namespace hexdrum
