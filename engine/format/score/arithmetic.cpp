#include "engine/format/score/arithmetic.hpp"

#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/score/cursor.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::csound {
namespace {

constexpr int max_bracket_depth = 64;
/// Stands for any mistake, and spreads to the result.
constexpr double invalid = std::numeric_limits<double>::quiet_NaN();

double sum(Cursor& cursor, int depth);

bool take_sign(Cursor& cursor, std::string_view sign) {
  cursor.skip_blanks();
  return cursor.take(sign);
}

double number(Cursor& cursor) {
  const std::size_t begin = cursor.offset();
  while (is_digit(cursor.peek()) || cursor.peek() == '.') cursor.advance();
  if (cursor.take("e") || cursor.take("E")) {
    if (!cursor.take("-")) cursor.take("+");
    while (is_digit(cursor.peek())) cursor.advance();
  }
  return parse_number(cursor.since(begin)).value_or(invalid);
}

double operand(Cursor& cursor, int depth) {
  const bool square = take_sign(cursor, "[");
  if (!square && !cursor.take("(")) return number(cursor);
  const double value = sum(cursor, depth + 1);
  return take_sign(cursor, square ? "]" : ")") ? value : invalid;
}

double power(Cursor& cursor, int depth) {
  if (depth > max_bracket_depth) return invalid;
  if (take_sign(cursor, "-")) return -power(cursor, depth + 1);
  if (take_sign(cursor, "+")) return power(cursor, depth + 1);
  const double base = operand(cursor, depth);
  if (!take_sign(cursor, "^")) return base;
  const double exponent = power(cursor, depth + 1);
  return std::isnan(base + exponent) ? invalid : std::pow(base, exponent);
}

double product(Cursor& cursor, int depth) {
  for (double value = power(cursor, depth);;) {
    if (take_sign(cursor, "*")) {
      value *= power(cursor, depth);
    } else if (take_sign(cursor, "/")) {
      value /= power(cursor, depth);
    } else if (take_sign(cursor, "%")) {
      value = std::fmod(value, power(cursor, depth));
    } else {
      return value;
    }
  }
}

double sum(Cursor& cursor, int depth) {
  for (double value = product(cursor, depth);;) {
    if (take_sign(cursor, "+")) {
      value += product(cursor, depth);
    } else if (take_sign(cursor, "-")) {
      value -= product(cursor, depth);
    } else {
      return value;
    }
  }
}

}  // namespace

std::optional<double> evaluate(std::string_view text) {
  if (!text.starts_with('[')) return parse_number(text);
  Cursor cursor(text);
  const double value = operand(cursor, 0);
  return cursor.at_end() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// The convergents of the continued fraction, up to the finest that a step allows.
Beats nearest_fraction(double beats) {
  std::pair<std::int64_t, std::int64_t> older{1, 0};
  std::pair<std::int64_t, std::int64_t> last{static_cast<std::int64_t>(beats), 1};
  for (double rest = beats - std::floor(beats); rest * 2 * max_steps_per_beat > 1;) {
    const auto term = static_cast<std::int64_t>(1 / rest + 1e-6);
    rest = 1 / rest - static_cast<double>(term);
    const std::pair next{term * last.first + older.first, term * last.second + older.second};
    if (next.second > max_steps_per_beat) break;
    older = std::exchange(last, next);
  }
  return {last.first, last.second};
}

}  // namespace hexdrum::csound
