// Euclidean rhythms: `euclid HITS STEPS [ROTATION]` spreads the hits as evenly as the steps allow.

#include <algorithm>
#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/on_off.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

struct Groups {
  std::string bits;
  std::size_t count = 0;
};

/// Bjorklund's algorithm, as ones and zeros. Like Steven Yi's opcode it never deals out a lone
/// remainder, so 3 in 4 is 1110 and not 1011.
std::string spread(std::size_t hits, std::size_t steps) {
  Groups front{"1", hits};
  Groups back{"0", steps - hits};
  while (front.count > 0 && back.count > 1) {
    if (front.count > back.count) {
      Groups unpaired{front.bits, front.count - back.count};
      front = {front.bits + back.bits, back.count};
      back = std::move(unpaired);
    } else {
      front.bits += back.bits;
      back.count -= front.count;
    }
  }
  std::string bits;
  for (const Groups& groups : {front, back}) {
    for (std::size_t i = 0; i < groups.count; ++i) bits += groups.bits;
  }
  return bits;
}

/// Reads a number and the spaces after it.
std::size_t read_count(Scanner& scanner, const std::string& what) {
  const std::size_t begin = scanner.offset();
  if (!is_digit(scanner.peek())) scanner.expected(what);
  const auto count = static_cast<std::size_t>(scanner.number());
  if (count > max_steps) {
    throw LineError(begin,
                    "Too large: the limit for " + what + " is " + std::to_string(max_steps) + ".");
  }
  if (scanner.peek() != ' ' && !scanner.at_end()) scanner.expected("0-9 or ' '");
  scanner.skip_spaces();
  return count;
}

void compile_euclid(Scanner& scanner, PhraseBuilder& builder) {
  const Beats length = scanner.skip_to_step(sixteenth());
  const std::size_t begin = scanner.offset();
  const std::size_t hits = read_count(scanner, "the number of hits");
  const std::size_t steps_begin = scanner.offset();
  const std::size_t steps = read_count(scanner, "the number of steps");
  if (steps == 0) throw LineError(steps_begin, "Expects a value greater than 0 here.");
  if (hits > steps) {
    throw LineError(begin, "Expects at most " + std::to_string(steps) +
                               " hits here: the hits come first, then the steps.");
  }
  const bool earlier = scanner.take("-");
  const std::size_t turn =
      earlier || !scanner.at_end() ? read_count(scanner, "a rotation") % steps : 0;
  if (!scanner.at_end()) scanner.expected("the end of the line");

  const std::string bits = spread(hits, steps);
  const std::size_t first = earlier ? turn : steps - turn;
  for (std::size_t i = 0; i < steps; ++i)
    builder.add(length, on_off_value(bits[(first + i) % steps] == '1'), {begin, scanner.offset()});
}

std::optional<std::string> euclid_for(std::span<const Step> steps) {
  const std::optional<std::string> heading = on_off_heading(euclid_notation.name, steps);
  if (!heading || steps.empty()) return std::nullopt;
  std::string bits;
  for (const Step& step : steps) bits += step.value ? '1' : '0';
  const auto hits = static_cast<std::size_t>(std::ranges::count(bits, '1'));
  const std::size_t rotation = (bits + bits).find(spread(hits, steps.size()));
  if (rotation == std::string::npos) return std::nullopt;
  return *heading + std::to_string(hits) + " " + std::to_string(steps.size()) +
         (rotation > 0 ? " " + std::to_string(rotation) : "");
}

}  // namespace

constexpr Notation euclid_notation{"euclid", compile_euclid, nullptr, euclid_for};

}  // namespace hexdrum
