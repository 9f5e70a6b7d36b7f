#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace hexdrum {

/// A place or a length in musical time: an exact fraction of quarter notes, in lowest terms.
///
/// Arithmetic is real-time safe and never overflows. A result too fine for 64 bits is rounded,
/// which the limits on lines keep out of reach for weeks of playing.
class Beats {
 public:
  constexpr Beats() = default;
  constexpr explicit Beats(std::int64_t whole) : numerator_(whole) {}
  Beats(std::int64_t numerator, std::int64_t denominator);

  /// Reads `16`, `2.5` or `7/3`.
  static std::optional<Beats> parse(std::string_view text);
  /// The last multiple of 1/4096 that is not after `beats`.
  static Beats at_or_before(double beats);

  [[nodiscard]] std::int64_t numerator() const { return numerator_; }
  [[nodiscard]] std::int64_t denominator() const { return denominator_; }
  [[nodiscard]] double to_double() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  [[nodiscard]] std::string to_string() const;

  friend Beats operator+(Beats a, Beats b);
  friend Beats operator-(Beats a, Beats b);
  friend Beats operator*(Beats a, Beats b);
  friend Beats operator/(Beats a, Beats b);
  friend Beats operator*(Beats a, std::int64_t count) { return a * Beats(count); }
  friend Beats operator/(Beats a, std::int64_t count) { return a / Beats(count); }
  Beats& operator+=(Beats other) { return *this = *this + other; }

  friend bool operator==(Beats, Beats) = default;
  friend std::strong_ordering operator<=>(Beats a, Beats b);

  /// How many whole `unit`s fit in `span`, rounding towards minus infinity.
  friend std::int64_t floor_divide(Beats span, Beats unit);

 private:
  __extension__ using Wide = __int128;
  static Beats reduced(Wide numerator, Wide denominator);

  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

/// How many `unit`s it takes to cover `span`.
inline std::int64_t ceil_divide(Beats span, Beats unit) {
  return -floor_divide(Beats() - span, unit);
}

/// The longest length that goes into both a whole number of times. Either may be 0.
Beats common_unit(Beats a, Beats b);

}  // namespace hexdrum
