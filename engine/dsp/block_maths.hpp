#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include "engine/dsp/block.hpp"
#include "engine/dsp/scalar.hpp"

namespace hexdrum {

inline Block nearest_whole(const Block& numbers) {
  return make_block([&](std::size_t i) { return scalar::nearest_whole(numbers[i]); });
}

/// Phases are in cycles, and may be up to a million either way.
inline Block sine(const Block& phase) {
  return make_block([&](std::size_t i) { return scalar::sine(phase[i]); });
}

/// White noise from -1 to 1. Each sample is a hash of its number, counting from `first`.
inline Block white_noise(std::uint32_t first) {
  Block noise;
  for (std::uint32_t i = 0; i < block_frames; ++i) noise[i] = scalar::white_noise(first + i);
  return noise;
}

/// Close to tanh, and exactly 1 from 3 on.
inline Block saturate(const Block& signal) {
  return make_block([&](std::size_t i) { return scalar::saturate(signal[i]); });
}

/// 1, x, x^2 and so on. Each is made of the powers of two in its exponent, so none waits for
/// another.
template <std::size_t Count>
std::array<float, Count> powers_of(float x) {
  static_assert(Count <= 64);
  const float x2 = x * x;
  const float x4 = x2 * x2;
  const float x8 = x4 * x4;
  const float x16 = x8 * x8;
  const float x32 = x16 * x16;
  std::array<float, Count> powers;
  for (unsigned i = 0; i < Count; ++i) {
    const auto if_in = [i](unsigned bit, float factor) { return (i & bit) != 0 ? factor : 1.0F; };
    powers[i] =
        if_in(1, x) * if_in(2, x2) * if_in(4, x4) * if_in(8, x8) * if_in(16, x16) * if_in(32, x32);
  }
  return powers;
}

inline Block magnitudes(const Block& signal) {
  return make_block([&](std::size_t i) { return std::abs(signal[i]); });
}

/// Frame by frame. Where `a` is not a number, it is `b`.
inline Block higher(const Block& a, const Block& b) {
  return make_block([&](std::size_t i) {
    const float x = a[i];
    const float y = b[i];
    return x > y ? x : y;
  });
}

/// With silence for any sample that is not finite.
inline Block finite_part(const Block& signal) {
  return make_block([&](std::size_t i) {
    const float sample = signal[i];
    return std::abs(sample) <= std::numeric_limits<float>::max() ? sample : 0;
  });
}

/// Magnitudes are in the order of their bits, and there a NaN is larger than infinity. Whole
/// numbers can be compared in any order, which lets the compiler take many at once.
inline std::int32_t magnitude_bits(float sample) {
  return std::bit_cast<std::int32_t>(sample) & std::numeric_limits<std::int32_t>::max();
}

/// The largest magnitude, or infinity if any sample is not finite.
inline float peak(const Block& signal) {
  std::int32_t largest = 0;
  for (const float sample : signal) {
    const std::int32_t bits = magnitude_bits(sample);
    largest = bits > largest ? bits : largest;
  }
  return std::bit_cast<float>(
      std::min(largest, magnitude_bits(std::numeric_limits<float>::infinity())));
}

}  // namespace hexdrum
