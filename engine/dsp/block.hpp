#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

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

template <class Function>
Block make_block(Function sample_at) {
  Block block;
  for (std::size_t i = 0; i < block_frames; ++i) block[i] = sample_at(i);
  return block;
}

/// Applies a formula to four frames at a time, which every processor can do. With no loop left, a
/// whole expression of blocks stays in registers.
template <class Formula, class... Blocks>
[[gnu::always_inline]] inline Block by_fours(Formula formula, const Blocks&... inputs) {
  using Four [[gnu::vector_size(16), gnu::may_alias]] = float;
  Block block;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < block_frames; i += 4)
    *reinterpret_cast<Four*>(&block[i]) = formula(*reinterpret_cast<const Four*>(&inputs[i])...);
  return block;
}

[[gnu::always_inline]] inline Block operator+(const Block& a, const Block& b) {
  return by_fours([](auto x, auto y) { return x + y; }, a, b);
}
[[gnu::always_inline]] inline Block operator-(const Block& a, const Block& b) {
  return by_fours([](auto x, auto y) { return x - y; }, a, b);
}
[[gnu::always_inline]] inline Block operator*(const Block& a, const Block& b) {
  return by_fours([](auto x, auto y) { return x * y; }, a, b);
}
[[gnu::always_inline]] inline Block operator*(const Block& a, float gain) {
  return by_fours([gain](auto x) { return x * gain; }, a);
}
[[gnu::always_inline]] inline Block operator+(const Block& a, float offset) {
  return by_fours([offset](auto x) { return x + offset; }, a);
}
[[gnu::always_inline]] inline Block& operator+=(Block& a, const Block& b) {
  return a = a + b;
}
[[gnu::always_inline]] inline Block at_most(const Block& a, float most) {
  return by_fours([most](auto x) { return x < most ? x : most; }, a);
}
[[gnu::always_inline]] inline Block at_least(const Block& a, float least) {
  return by_fours([least](auto x) { return x > least ? x : least; }, a);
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
