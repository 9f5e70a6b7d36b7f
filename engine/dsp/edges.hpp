#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "engine/dsp/slope.hpp"

namespace hexdrum {

/// The jumps of a saw or a square that can be heard in one block. Each is drawn as a band-limited
/// step, the integral of a windowed sinc (BLEP: Brandt 2001). The phase tells where those before
/// and after the block fall, so there is no state and no delay, and between jumps there is no cost.
class Edges {
 public:
  /// A step starts to rise this many frames before its edge, and has settled as many after.
  static constexpr int reach_frames = 12;
  static constexpr int last_frame = block_frames + reach_frames;
  static constexpr float last_place = last_frame + reach_frames - 0.001F;
  /// Places between two frames.
  static constexpr unsigned rows = 32;

  /// A block of one step from 0 to 1, which lies `between` of the way from `before` to `after`.
  struct Step {
    const float* before = nullptr;
    const float* after = nullptr;
    float between = 0;
  };

  /// There is an edge wherever `count` passes a whole number. It must rise all the way.
  explicit Edges(Phase count)
      : count_(count), passed_(std::floor(count.at(-reach_frames))), end_(count.at(last_frame)) {}

  /// The number of the last edge that has settled before the block, or that `next` has given.
  [[nodiscard]] float passed() const { return passed_; }
  [[nodiscard]] bool more() const { return passed_ + 1 < end_; }

  Step next() {
    const float ahead = ++passed_ - count_.first;
    const float speed = count_.per_frame;
    const float speed_there =
        count_.bend == 0 ? speed
                         : std::sqrt(std::max(0.0F, speed * speed + 4 * count_.bend * ahead));
    const float frame = 2 * ahead / (speed + speed_there);
    const float place = std::min(std::max(0.0F, frame + reach_frames), last_place) * rows;
    const auto whole = static_cast<unsigned>(place);
    return step_at(whole, place - static_cast<float>(whole));
  }

  /// `place` counts `rows` to a frame, from `reach_frames` before the block.
  static Step step_at(unsigned place, float between = 0) {
    const float* before =
        &steps[place % rows * row_frames + last_frame + reach_frames - place / rows];
    return {before, before + row_frames, between};
  }

 private:
  /// A block of zeros, the step, and a block of ones, so that any block of it is one plain read.
  static constexpr std::size_t row_frames = std::size_t{2} * last_frame;
  using Table = std::array<float, (rows + 1) * row_frames>;

  static Table make_steps() noexcept;
  static const Table steps;

  Phase count_;
  float passed_;
  float end_;
};

}  // namespace hexdrum
