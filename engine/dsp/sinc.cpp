#include "engine/dsp/sinc.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace hexdrum {
namespace {

/// The modified Bessel function I0 of the root of `x_squared`, by its power series.
double bessel_of_root(double x_squared) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-9 * sum; ++k) {
    term *= x_squared / (4 * k * k);
    sum += term;
  }
  return sum;
}

}  // namespace

double Sinc::at(double frames_from_centre) const {
  const double reach = 2 * frames_from_centre / static_cast<double>(taps);
  if (std::abs(reach) >= 1) return 0;
  const double beta = 0.1102 * (rejection_db - 8.7);
  const double window =
      bessel_of_root(beta * beta * (1 - reach * reach)) / bessel_of_root(beta * beta);
  const double radians = 2 * std::numbers::pi * cutoff_cycles * frames_from_centre;
  return 2 * cutoff_cycles * window * (radians == 0 ? 1 : std::sin(radians) / radians);
}

void Sinc::fill(std::span<float> weights, double fraction) const {
  const double centre = static_cast<double>(taps) / 2 - 1 + fraction;
  for (std::size_t tap = 0; tap < taps; ++tap)
    weights[tap] = static_cast<float>(at(static_cast<double>(tap) - centre));
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (float& weight : weights) weight = static_cast<float>(weight / sum);
}

SincTable::SincTable(const Sinc& sinc) : taps_(sinc.taps), weights_((steps + 1) * taps_) {
  for (std::size_t row = 0; row <= steps; ++row)
    sinc.fill(std::span(weights_).subspan(row * taps_, taps_), static_cast<double>(row) / steps);
}

}  // namespace hexdrum
