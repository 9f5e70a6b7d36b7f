#include "engine/dsp/held_decay.hpp"
#include "engine/dsp/instruction_set.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {

void HeldDecay::set(float seconds, float hold, float lowest_hz, SampleRate rate) {
  constexpr float shortest_corner_seconds = 0.0015F;
  constexpr float longest_corner_seconds = 0.02F;
  natural_.set(seconds, rate);
  line_per_block_ = rate.block_seconds() / seconds;

  const float corner_seconds =
      std::clamp(0.5F / lowest_hz, shortest_corner_seconds, longest_corner_seconds);
  const float corner = std::min(1.0F, corner_seconds / seconds);
  const float straight = std::min(1.0F, 2 - 2 * hold);
  const float fall = std::max(straight, corner);
  shape_ = {std::min(1.0F, 2 * hold), (straight - fall) / 2, fall, corner};
}

Block HeldDecay::Shape::level(const Block& line, const Block& natural) const {
  // max(x, 0), with a parabola in place of its corner.
  const auto rounded_rise = [&](const Block& x) {
    const Block within = at_most(at_least(x + corner / 2, 0), corner);
    return within * within * (0.5F / corner) + at_least(x + -corner / 2, 0);
  };
  // Held where the fall has not begun, so that a short fall is no difference of large numbers.
  const Block above_foot = at_most(line + -foot, fall + corner);
  const Block held = rounded_rise(above_foot) - rounded_rise(above_foot + -fall);
  return held * (share / fall) + natural * (1 - share);
}

Block HeldDecay::held_next() {
  return widest([&]() -> Block {
    const Block line = frame_numbers * (-line_per_block_ / block_frames) + line_;
    line_ -= line_per_block_;
    const Block natural = natural_.next();
    const Block level = shape_.level(line, natural);
    if (last_shape_ == shape_) return level;
    const Block old = std::exchange(last_shape_, shape_).level(line, natural);
    return old + (level - old) * ramp(0, 1);
  });
}

}  // namespace hexdrum
