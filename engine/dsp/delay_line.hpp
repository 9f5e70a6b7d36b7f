#pragma once

#include <cstddef>
#include <vector>

#include "engine/dsp/block.hpp"

namespace hexdrum {

/// A delay that is read and written a block at a time. Read first, then write: a delay is counted
/// back from the block about to be written, and so is at least a block long.
class DelayLine {
 public:
  static constexpr std::size_t shortest_frames = block_frames + 4;

  /// Allocates. The rest is real-time safe.
  explicit DelayLine(std::size_t longest_frames = shortest_frames);

  [[nodiscard]] Block read(std::size_t delay_frames) const;
  /// Reads between frames while the delay drifts by a small part of one, with cubic interpolation.
  [[nodiscard]] Block read_drifting(float from_frames, float to_frames) const;
  void write(const Block& input);

 private:
  [[nodiscard]] const float* back(std::size_t frames) const {
    return &samples_[(next_ + length_ - frames) & (length_ - 1)];
  }

  std::size_t length_;
  /// The first two blocks stand again past the end, so that no read has to wrap.
  std::vector<float> samples_;
  std::size_t next_ = 0;
};

/// A tap on a delay line that crosses over to a new delay instead of jumping or bending the pitch.
class FadingTap {
 public:
  /// `fade_per_block` is the share of a crossing made in one block.
  Block read(const DelayLine& line, std::size_t delay_frames, float fade_per_block);

 private:
  std::size_t from_frames_ = 0;
  std::size_t to_frames_ = 0;
  float progress_ = 1;
};

}  // namespace hexdrum
