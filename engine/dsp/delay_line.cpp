#include "engine/dsp/delay_line.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t guard_frames = 2 * block_frames;

/// Lagrange weights for four frames in a row, at `x` past the second.
std::array<float, 4> cubic_weights(float x) {
  const float inner = x * (x - 1) * (1.0F / 6);
  const float outer = (x + 1) * (x - 2) / 2;
  return {inner * (2 - x), outer * (x - 1), -outer * x, inner * (x + 1)};
}

}  // namespace

DelayLine::DelayLine(std::size_t longest_frames)
    : length_(std::bit_ceil(longest_frames + guard_frames)), samples_(length_ + guard_frames) {}

Block DelayLine::read(std::size_t delay_frames) const {
  Block output;
  std::copy_n(back(delay_frames), block_frames, output.begin());
  return output;
}

Block DelayLine::read_drifting(float from_frames, float to_frames) const {
  const std::size_t whole = static_cast<std::size_t>((from_frames + to_frames) / 2) + 1;
  return kernels->interpolate(back(whole + 1),
                              cubic_weights(static_cast<float>(whole) - from_frames),
                              cubic_weights(static_cast<float>(whole) - to_frames));
}

void DelayLine::write(const Block& input) {
  std::copy_n(input.begin(), block_frames, &samples_[next_]);
  if (next_ < guard_frames) std::ranges::copy(input, &samples_[length_ + next_]);
  next_ = (next_ + block_frames) & (length_ - 1);
}

Block FadingTap::read(const DelayLine& line, std::size_t delay_frames, float fade_per_block) {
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

}  // namespace hexdrum
