#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

/// The formulas behind the kernels, a sample at a time.
namespace hexdrum::scalar {

/// sin(2 pi x) = x (a + b x^2 + c x^4 + d x^6) for x within a quarter cycle, to -120 dB.
constexpr float sine_a = 6.28316404F;
constexpr float sine_b = -41.3371424F;
constexpr float sine_c = 81.3407688F;
constexpr float sine_d = -70.9934333F;

inline float sine(float phase) {
  const float wrapped = phase - std::nearbyint(phase);
  const float x = std::copysign(std::min(std::abs(wrapped), 0.5F - std::abs(wrapped)), wrapped);
  const float x2 = x * x;
  return x * (sine_a + x2 * (sine_b + x2 * (sine_c + x2 * sine_d)));
}

/// Falls at phase 1/2. Within a frame of the fall, a parabola rounds the corner.
inline float saw(float phase, float frames_per_cycle) {
  const float wrapped = phase - std::nearbyint(phase);
  const float nearness = std::max(0.0F, 1 - (0.5F - std::abs(wrapped)) * frames_per_cycle);
  return 2 * wrapped - std::copysign(nearness * nearness, wrapped);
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
  const float x = std::clamp(sample, -3.0F, 3.0F);
  return x * (27 + x * x) / (27 + 9 * x * x);
}

}  // namespace hexdrum::scalar
