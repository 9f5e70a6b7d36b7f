#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace hexdrum {

/// A low-pass impulse response at `x` frames from its centre, under a Blackman window `width` wide.
inline double windowed_sinc(double x, double cutoff_cycles, double width) {
  const double turn = 2 * std::numbers::pi;
  const double window =
      0.42 + 0.5 * std::cos(turn * x / width) + 0.08 * std::cos(2 * turn * x / width);
  return window *
         (x == 0 ? 2 * cutoff_cycles : 2 * std::sin(turn * cutoff_cycles * x) / (turn * x));
}

/// A windowed sinc, ready for any place between two frames.
template <std::size_t Taps>
class SincTable {
 public:
  using Row = std::array<float, Taps>;

  explicit SincTable(double cutoff_cycles) noexcept {
    for (std::size_t row = 0; row <= steps; ++row) {
      const double centre = Taps / 2.0 - 1 + static_cast<double>(row) / steps;
      for (std::size_t tap = 0; tap < Taps; ++tap) {
        const double x = static_cast<double>(tap) - centre;
        rows_[row][tap] = static_cast<float>(windowed_sinc(x, cutoff_cycles, Taps));
      }
    }
  }

  /// Centred `fraction` of a frame after tap `Taps / 2 - 1`. The fraction is from 0 up to 1.
  [[nodiscard]] Row at(float fraction) const {
    const auto row = static_cast<std::size_t>(fraction * steps);
    const float between = fraction * steps - static_cast<float>(row);
    Row taps;
    for (std::size_t tap = 0; tap < Taps; ++tap) {
      taps[tap] = rows_[row][tap] + between * (rows_[row + 1][tap] - rows_[row][tap]);
    }
    return taps;
  }

 private:
  static constexpr std::size_t steps = 64;
  std::array<Row, steps + 1> rows_{};
};

}  // namespace hexdrum
