#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include "engine/dsp/block.hpp"
#include "engine/dsp/smoothing.hpp"
#include "engine/dsp/zeroed_samples.hpp"

namespace hexdrum {

/// A delay that is read and written a block at a time. Read first, then write: a delay is counted
/// back from the block about to be written, and so is at least a block long.
class DelayLine {
 public:
  static constexpr std::size_t shortest_frames = block_frames + 4;

  /// Allocates. The rest is real-time safe.
  explicit DelayLine(std::size_t longest_frames = shortest_frames, Paging paging = Paging::at_once)
      : length_(std::bit_ceil(longest_frames + guard_frames)),
        samples_(length_ + guard_frames, paging) {}

  [[nodiscard]] Block read(std::size_t delay_frames) const { return block_at(back(delay_frames)); }

  /// Reads between frames while the delay drifts by a small part of one, with Lagrange's cubic
  /// through the four frames around each place.
  [[nodiscard]] Block read_drifting(float from_frames, float to_frames) const {
    const int whole = static_cast<int>((from_frames + to_frames) / 2) + 1;
    const float* first = back(static_cast<std::size_t>(whole) + 1);
    const Block past_second =
        ramp(static_cast<float>(whole) - from_frames, static_cast<float>(whole) - to_frames);
    return make_block([&](std::size_t i) {
      const float x = past_second[i];
      const float bend = (first[i] + first[i + 2]) / 2 - first[i + 1];
      const float twist =
          (first[i + 3] - first[i]) * (1.0F / 6) + (first[i + 1] - first[i + 2]) / 2;
      const float rise = first[i + 2] - first[i + 1] - bend - twist;
      return first[i + 1] + x * (rise + x * (bend + x * twist));
    });
  }

  void write(const Block& input) {
    put_block(input, samples_.from(next_));
    if (next_ < guard_frames) put_block(input, samples_.from(length_ + next_));
    next_ = (next_ + block_frames) & (length_ - 1);
  }

 private:
  static constexpr std::size_t guard_frames = 2 * block_frames;

  [[nodiscard]] const float* back(std::size_t frames) const {
    return samples_.from((next_ + length_ - frames) & (length_ - 1));
  }

  std::size_t length_;
  /// The first two blocks stand again past the end, so that no read has to wrap.
  ZeroedSamples samples_;
  std::size_t next_ = 0;
};

/// A tap on a delay line that crosses over to a new delay instead of jumping or bending the pitch.
class FadingTap {
 public:
  /// `fade_per_block` is the share of a crossing made in one block.
  Block read(const DelayLine& line, std::size_t delay_frames, float fade_per_block) {
    delay_frames = std::max(delay_frames, DelayLine::shortest_frames);
    if (to_frames_ == 0) to_frames_ = delay_frames;
    if (progress_ == 1) {
      if (delay_frames == to_frames_) return line.read(to_frames_);
      from_frames_ = to_frames_;
      to_frames_ = delay_frames;
      progress_ = 0;
    }
    const float before = progress_;
    progress_ = std::min(1.0F, progress_ + fade_per_block);
    const Block old = line.read(from_frames_);
    return old + (line.read(to_frames_) - old) * s_curve(Slope::between(before, progress_));
  }

 private:
  std::size_t from_frames_ = 0;
  std::size_t to_frames_ = 0;
  float progress_ = 1;
};

}  // namespace hexdrum
