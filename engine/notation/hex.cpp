// Steven Yi's hex beats: each digit is four steps, highest bit first.

#include "engine/base/text.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/on_off.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t steps_per_digit = 4;

unsigned bit_of(std::size_t step_index) {
  return 8U >> (step_index % steps_per_digit);
}

void compile_hex(Scanner& scanner, PhraseBuilder& builder) {
  for (Beats length = scanner.skip_to_step(sixteenth()); !scanner.at_end();
       length = scanner.skip_to_step(length)) {
    const std::optional<Digit> bits = hex_value(scanner.peek());
    if (!bits) scanner.expected("' ', 0-f or r");
    const TextSpan source{scanner.offset(), scanner.offset() + 1};
    for (std::size_t step = 0; step < steps_per_digit; ++step) {
      builder.add(length, on_off_value((*bits & bit_of(step)) != 0), source);
    }
    scanner.advance();
  }
}

std::optional<std::string> hex_with_step(const Phrase& phrase, std::size_t index,
                                         std::optional<Digit> value) {
  if (!is_on_or_off(value)) return std::nullopt;
  std::string text = phrase.text;
  char& digit = text[phrase.steps[index].source.begin];
  const unsigned others = hex_value(digit).value_or(0) & ~bit_of(index);
  digit = hex_character(value ? others | bit_of(index) : others);
  return text;
}

std::optional<std::string> hex_for(std::span<const Step> steps) {
  std::optional<std::string> text = on_off_heading(hex_notation.name, steps);
  if (!text || steps.size() % steps_per_digit != 0) return std::nullopt;
  for (std::size_t first = 0; first < steps.size(); first += steps_per_digit) {
    unsigned bits = 0;
    for (std::size_t i = first; i < first + steps_per_digit; ++i)
      bits |= steps[i].value ? bit_of(i) : 0;
    if (first > 0 && first % (4 * steps_per_digit) == 0) *text += ' ';
    *text += hex_character(bits);
  }
  return text;
}

}  // namespace

constexpr Notation hex_notation{"hex", compile_hex, hex_with_step, hex_for};

}  // namespace hexdrum
