#include "engine/clock/tick_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace hexdrum {
namespace {

constexpr std::size_t shortest_line = 8;
constexpr std::size_t shortest_parabola = 24;
/// The half-width of a confidence interval, in standard deviations.
constexpr double confidence = 2.2;

/// The sums behind least squares, with x in ticks from the next tick and y in seconds from the
/// last.
class LineSums {
 public:
  explicit LineSums(Tick last) : last_(last) {}

  void add(Tick tick) {
    const auto x = static_cast<double>(tick.number - last_.number - 1);
    double power = 1;
    for (std::size_t i = 0; i < x_.size(); ++i, power *= x) {
      x_[i] += power;
      if (i < xy_.size()) xy_[i] += power * (tick.seconds - last_.seconds);
    }
  }

  [[nodiscard]] TickGrid line() const {
    const double determinant = x_[0] * x_[2] - x_[1] * x_[1];
    return grid((x_[2] * xy_[0] - x_[1] * xy_[1]) / determinant,
                (x_[0] * xy_[1] - x_[1] * xy_[0]) / determinant, x_[2] / determinant);
  }

  /// Its tangent at the next tick.
  [[nodiscard]] TickGrid parabola() const {
    const double c00 = x_[2] * x_[4] - x_[3] * x_[3];
    const double c01 = x_[2] * x_[3] - x_[1] * x_[4];
    const double c02 = x_[1] * x_[3] - x_[2] * x_[2];
    const double c11 = x_[0] * x_[4] - x_[2] * x_[2];
    const double c12 = x_[1] * x_[2] - x_[0] * x_[3];
    const double determinant = x_[0] * c00 + x_[1] * c01 + x_[2] * c02;
    return grid((c00 * xy_[0] + c01 * xy_[1] + c02 * xy_[2]) / determinant,
                (c01 * xy_[0] + c11 * xy_[1] + c12 * xy_[2]) / determinant, c00 / determinant);
  }

 private:
  [[nodiscard]] TickGrid grid(double intercept, double slope, double variance) const {
    return {{last_.number + 1, last_.seconds + intercept}, slope, variance};
  }

  Tick last_;
  std::array<double, 5> x_{};
  std::array<double, 3> xy_{};
};

/// The times for the next tick that every fit so far allows.
struct Agreement {
  double earliest = -std::numeric_limits<double>::infinity();
  double latest = std::numeric_limits<double>::infinity();

  bool admits(const TickGrid& fit, double noise_seconds) {
    const double reach = confidence * noise_seconds * std::sqrt(fit.variance);
    earliest = std::max(earliest, fit.anchor.seconds - reach);
    latest = std::min(latest, fit.anchor.seconds + reach);
    return earliest <= latest;
  }
};

}  // namespace

TickGrid fit_line(std::span<const Tick> ticks) {
  LineSums sums(ticks.back());
  for (const Tick tick : ticks) sums.add(tick);
  return sums.line();
}

TickGrid fit_best(std::span<const Tick> ticks, double noise_seconds) {
  LineSums sums(ticks.back());
  Agreement lines;
  Agreement parabolas;
  TickGrid line;
  TickGrid parabola{.variance = std::numeric_limits<double>::infinity()};
  std::size_t next_fit = shortest_line;
  for (std::size_t count = 1; count <= ticks.size(); ++count) {
    sums.add(ticks[ticks.size() - count]);
    if (count != next_fit && count != ticks.size()) continue;
    next_fit += next_fit / 3;
    if (lines.admits(sums.line(), noise_seconds)) line = sums.line();
    if (count < shortest_parabola) {
      parabolas = lines;
    } else if (parabolas.admits(sums.parabola(), noise_seconds)) {
      parabola = sums.parabola();
    }
  }
  return parabola.variance < line.variance ? parabola : line;
}

}  // namespace hexdrum
