#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstring>

namespace hexdrum {

/// The engine always works in blocks of this size, counted from its first sample, whatever the
/// device asks for. That is why the sound cannot depend on the buffer size.
constexpr std::size_t block_frames = 32;

/// A short stretch of one signal. With the operators below, a signal path reads as a formula.
///
/// It asks for no more alignment than the stack always has: GCC 12 does not align the room for a
/// returned value any further. So kernels with wider vectors must not count on it.
struct alignas(16) Block : std::array<float, block_frames> {};

struct StereoBlock {
  Block left;
  Block right;
};

/// The compiler turns the loop into a few vector instructions if `sample_at` has no branch and does
/// not wait for the frame before. A whole expression of blocks then stays in registers.
template <class Function>
[[gnu::always_inline]] inline Block make_block(Function sample_at) {
  Block block;
  for (std::size_t i = 0; i < block_frames; ++i) block[i] = sample_at(i);
  return block;
}

/// The block of frames from `first` on, which need not be aligned.
[[gnu::always_inline]] inline Block block_at(const float* first) {
  return make_block([&](std::size_t i) { return first[i]; });
}

[[gnu::always_inline]] inline void put_block(const Block& block, float* first) {
  std::memcpy(first, block.data(), sizeof(Block));
}

/// For a filter that reaches from one block into the next.
[[gnu::always_inline]] inline std::array<float, 2 * block_frames> joined(const Block& last,
                                                                         const Block& next) {
  std::array<float, 2 * block_frames> frames;
  put_block(last, frames.data());
  put_block(next, &frames[block_frames]);
  return frames;
}

[[gnu::always_inline]] inline Block operator+(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] + b[i]; });
}
[[gnu::always_inline]] inline Block operator-(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] - b[i]; });
}
[[gnu::always_inline]] inline Block operator*(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] * b[i]; });
}
[[gnu::always_inline]] inline Block operator/(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] / b[i]; });
}
[[gnu::always_inline]] inline Block operator*(const Block& a, float gain) {
  return make_block([&](std::size_t i) { return a[i] * gain; });
}
[[gnu::always_inline]] inline Block operator+(const Block& a, float offset) {
  return make_block([&](std::size_t i) { return a[i] + offset; });
}
[[gnu::always_inline]] inline Block& operator+=(Block& a, const Block& b) {
  return a = a + b;
}

[[gnu::always_inline]] inline Block at_most(const Block& a, float most) {
  return make_block([&](std::size_t i) { return a[i] < most ? a[i] : most; });
}
[[gnu::always_inline]] inline Block at_least(const Block& a, float least) {
  return make_block([&](std::size_t i) { return a[i] > least ? a[i] : least; });
}

/// 0, 1, 2 and so on.
alignas(64) inline constexpr Block frame_numbers = [] {
  Block numbers{};
  for (std::size_t i = 0; i < block_frames; ++i) numbers[i] = static_cast<float>(i);
  return numbers;
}();

/// A straight line that would reach `to` on the first frame of the next block.
[[gnu::always_inline]] inline Block ramp(float from, float to) {
  return frame_numbers * ((to - from) / block_frames) + from;
}

}  // namespace hexdrum
