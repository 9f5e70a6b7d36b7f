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
struct alignas(64) Block : std::array<float, block_frames> {};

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

inline Block operator+(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] + b[i]; });
}
inline Block operator-(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] - b[i]; });
}
inline Block operator*(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) { return a[i] * b[i]; });
}
inline Block operator*(const Block& a, float gain) {
  return make_block([&](std::size_t i) { return a[i] * gain; });
}
inline Block operator+(const Block& a, float offset) {
  return make_block([&](std::size_t i) { return a[i] + offset; });
}
inline Block& operator+=(Block& a, const Block& b) {
  return a = a + b;
}

/// 0, 1, 2 and so on.
inline constexpr Block frame_numbers = [] {
  Block numbers{};
  for (std::size_t i = 0; i < block_frames; ++i) numbers[i] = static_cast<float>(i);
  return numbers;
}();

/// A straight line that would reach `to` on the first frame of the next block.
inline Block ramp(float from, float to) {
  return frame_numbers * ((to - from) / block_frames) + from;
}

}  // namespace hexdrum
