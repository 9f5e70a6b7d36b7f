#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include "engine/dsp/block_maths.hpp"
#include "engine/dsp/slope.hpp"

namespace hexdrum {

struct StereoGain {
  Slope left;
  Slope right;
};

/// Adds up notes that start anywhere in a block. Each note renders whole blocks of its own, counted
/// from its first frame, so what overhangs is carried into the next.
class Sum {
 public:
  void add(const Block& signal, Slope gain, std::size_t offset) {
    put_block(block_at(&frames_[offset]) + signal * gain.block(), &frames_[offset]);
    blocks_left_ = 2;
  }

  /// Whether all that `add` has put in has been taken.
  [[nodiscard]] bool drained() const { return blocks_left_ == 0; }
  /// A frame that is not finite is lost, and goes no further.
  Block take() {
    blocks_left_ = std::max(0, blocks_left_ - 1);
    const Block block = finite_part(block_at(frames_.data()));
    put_block(block_at(&frames_[block_frames]), frames_.data());
    put_block({}, &frames_[block_frames]);
    return block;
  }

 private:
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
};

}  // namespace hexdrum
