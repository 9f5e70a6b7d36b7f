#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

/// Formulas, a sample at a time. They have no branches, so that a block of them is vector work.
namespace hexdrum::scalar {

/// Adding one of these leaves a float no bits for less than a whole, or a half. Taking it off again
/// has then rounded, in two additions that any processor has.
constexpr float whole_rounder = 0x1.8p23F;
constexpr float half_rounder = 0x1.8p22F;

inline float nearest_whole(float number) {
  return (number + whole_rounder) - whole_rounder;
}

/// sin(2 pi x) = x (a + b x^2 + c x^4 + d x^6) for x within a quarter cycle, to -120 dB.
constexpr float sine_a = 6.28316404F;
constexpr float sine_b = -41.3371424F;
constexpr float sine_c = 81.3407688F;
constexpr float sine_d = -70.9934333F;

inline float sine(float phase) {
  // The last bit of `rounded` tells an odd half cycle, where the sine is upside down.
  const float rounded = phase + half_rounder;
  const float x = phase - (rounded - half_rounder);
  const float x2 = x * x;
  const float upright = x * (sine_a + x2 * (sine_b + x2 * (sine_c + x2 * sine_d)));
  return std::bit_cast<float>(std::bit_cast<std::uint32_t>(upright) ^
                              (std::bit_cast<std::uint32_t>(rounded) << 31U));
}

/// atan(t) / 2 pi = t (a + b t^2 + ...) for t from 0 to 1, to two millionths of a cycle.
constexpr std::array arctangent{0.15913367F, -0.05256960F, 0.02867309F, -0.01355281F, 0.00331748F};

/// atan2(y, x), in cycles.
inline float angle_cycles(float x, float y) {
  const float t =
      std::min(std::abs(x), std::abs(y)) / (std::max(std::abs(x), std::abs(y)) + 1e-30F);
  const float t2 = t * t;
  const auto [a, b, c, d, e] = arctangent;
  const float to_axis = t * (a + t2 * (b + t2 * (c + t2 * (d + t2 * e))));
  const float in_quadrant = 0.125F - std::copysign(0.125F - to_axis, std::abs(x) - std::abs(y));
  return std::copysign(0.25F - std::copysign(0.25F - in_quadrant, x), y);
}

/// The multipliers are Chris Wellons' "lowbias32".
constexpr std::uint32_t noise_a = 0x7feb352dU;
constexpr std::uint32_t noise_b = 0x846ca68bU;

inline float white_noise(std::uint32_t number) {
  number = (number ^ (number >> 16U)) * noise_a;
  number = (number ^ (number >> 15U)) * noise_b;
  return static_cast<float>(static_cast<std::int32_t>(number)) * 0x1p-31F;
}

inline float saturate(float sample) {
  // In this order a NaN stays one, for the mixer to find.
  const float above = sample < -3 ? -3 : sample;
  const float x = above > 3 ? 3 : above;
  return x * (27 + x * x) / (27 + 9 * x * x);
}

constexpr float full_scale_24_bits = 0x7fffff;

}  // namespace hexdrum::scalar
