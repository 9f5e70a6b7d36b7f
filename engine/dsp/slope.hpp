#pragma once

#include <utility>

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
  [[nodiscard]] bool is_zero() const { return first == 0 && per_frame == 0; }
  friend bool operator==(Slope, Slope) = default;
};

[[gnu::always_inline]] inline Block operator*(const Block& signal, Slope gain) {
  if (gain.per_frame == 0) return signal * gain.first;
  return signal * gain.block();
}

/// A gain or a coefficient that is set between blocks. It crosses the next block in a straight line
/// to its new value, because a step in every block would be heard as a buzz ("zipper noise").
class Ramped {
 public:
  void set(float value) { goal_ = value; }
  /// Takes the value at once. For the start of a note, where there is nothing to move from.
  void start() { now_ = goal_; }
  /// Call it once a block.
  Slope next() { return Slope::between(std::exchange(now_, goal_), goal_); }
  [[nodiscard]] float goal() const { return goal_; }

 private:
  float now_ = 0;
  float goal_ = 0;
};

/// A place in a cycle, or in a recording, through a block in which its speed changes evenly.
struct Phase {
  float first = 0;
  /// The speed on the first frame.
  float per_frame = 0;
  /// Half of what the speed gains in a frame.
  float bend = 0;

  /// The speed would reach `to_per_frame` on the first frame of the next block.
  static Phase between(float first, float per_frame, float to_per_frame) {
    return {first, per_frame, (to_per_frame - per_frame) / (2 * block_frames)};
  }
  [[nodiscard]] float at(float frame) const { return first + (per_frame + bend * frame) * frame; }
  [[nodiscard]] Block block() const {
    if (bend == 0) return frame_numbers * per_frame + first;
    return (frame_numbers * bend + per_frame) * frame_numbers + first;
  }
};

}  // namespace hexdrum
