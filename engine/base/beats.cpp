#include "engine/base/beats.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "engine/base/text.hpp"

namespace hexdrum {

Beats::Beats(std::int64_t numerator, std::int64_t denominator) {
  *this = reduced(numerator, denominator);
}

Beats Beats::reduced(Wide numerator, Wide denominator) {
  constexpr Wide most = std::numeric_limits<std::int64_t>::max();
  const bool negative = (numerator < 0) != (denominator < 0);
  Wide top = numerator < 0 ? -numerator : numerator;
  Wide bottom = denominator < 0 ? -denominator : denominator;
  if (top > most || bottom > most) {
    Wide divisor = top;
    for (Wide rest = bottom; rest != 0;) divisor = std::exchange(rest, divisor % rest);
    top /= divisor;
    bottom /= divisor;
    while (top > most || bottom > most) {
      top /= 2;
      bottom = (bottom + 1) / 2;
    }
  }
  const auto narrow_top = static_cast<std::int64_t>(top);
  const auto narrow_bottom = static_cast<std::int64_t>(bottom);
  Beats result;
  if (std::has_single_bit(static_cast<std::uint64_t>(narrow_bottom))) {
    // Only tuplets have other denominators, and shifting is much faster than dividing.
    const int halvings = std::countr_zero(static_cast<std::uint64_t>(narrow_top | narrow_bottom));
    result.numerator_ = narrow_top >> halvings;
    result.denominator_ = narrow_bottom >> halvings;
  } else {
    const std::int64_t divisor = std::gcd(narrow_top, narrow_bottom);
    result.numerator_ = narrow_top / divisor;
    result.denominator_ = narrow_bottom / divisor;
  }
  if (negative) result.numerator_ = -result.numerator_;
  return result;
}

std::optional<Beats> Beats::parse(std::string_view text) {
  const std::size_t mark = text.find_first_of("./");
  const auto whole = parse_count(mark == 0 && text[0] == '.' ? "0" : text.substr(0, mark));
  if (!whole) return std::nullopt;
  if (mark == std::string_view::npos) return Beats(*whole);

  const std::string_view tail = text.substr(mark + 1);
  const auto part = parse_count(tail);
  if (!part) return std::nullopt;
  if (text[mark] == '/') return *part == 0 ? std::nullopt : std::optional(Beats(*whole, *part));
  std::int64_t scale = 1;
  for (std::size_t i = 0; i < tail.size(); ++i) scale *= 10;
  return Beats(*whole) + Beats(*part, scale);
}

Beats Beats::at_or_before(double beats) {
  constexpr std::int64_t grain = 4096;
  return {static_cast<std::int64_t>(std::floor(beats * grain)), grain};
}

std::string Beats::to_string() const {
  const std::string top = std::to_string(numerator_);
  return denominator_ == 1 ? top : top + "/" + std::to_string(denominator_);
}

Beats operator+(Beats a, Beats b) {
  using Wide = Beats::Wide;
  return Beats::reduced(Wide{a.numerator_} * b.denominator_ + Wide{b.numerator_} * a.denominator_,
                        Wide{a.denominator_} * b.denominator_);
}

Beats operator-(Beats a, Beats b) {
  b.numerator_ = -b.numerator_;
  return a + b;
}

Beats operator*(Beats a, Beats b) {
  using Wide = Beats::Wide;
  return Beats::reduced(Wide{a.numerator_} * b.numerator_, Wide{a.denominator_} * b.denominator_);
}

Beats operator/(Beats a, Beats b) {
  using Wide = Beats::Wide;
  return Beats::reduced(Wide{a.numerator_} * b.denominator_, Wide{a.denominator_} * b.numerator_);
}

std::strong_ordering operator<=>(Beats a, Beats b) {
  using Wide = Beats::Wide;
  return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
}

std::int64_t floor_divide(Beats span, Beats unit) {
  using Wide = Beats::Wide;
  const Wide top = Wide{span.numerator_} * unit.denominator_;
  const Wide bottom = Wide{span.denominator_} * unit.numerator_;
  return static_cast<std::int64_t>(top / bottom - (top % bottom < 0 ? 1 : 0));
}

Beats common_unit(Beats a, Beats b) {
  return {std::gcd(a.numerator(), b.numerator()), std::lcm(a.denominator(), b.denominator())};
}

}  // namespace hexdrum
