// Steven Yi's binary beats: each digit is one step.

#include "engine/notation/notation.hpp"
#include "engine/notation/on_off.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

char bit_character(std::optional<Digit> value) {
  return value ? '1' : '0';
}

void compile_bin(Scanner& scanner, PhraseBuilder& builder) {
  for (Beats length = scanner.skip_to_step(sixteenth()); !scanner.at_end();
       length = scanner.skip_to_step(length)) {
    const char bit = scanner.peek();
    if (bit != '0' && bit != '1') scanner.expected("' ', 0, 1 or r");
    builder.add(length, on_off_value(bit == '1'), {scanner.offset(), scanner.offset() + 1});
    scanner.advance();
  }
}

std::optional<std::string> bin_with_step(const Phrase& phrase, std::size_t index,
                                         std::optional<Digit> value) {
  if (!is_on_or_off(value)) return std::nullopt;
  std::string text = phrase.text;
  text[phrase.steps[index].source.begin] = bit_character(value);
  return text;
}

std::optional<std::string> bin_for(std::span<const Step> steps) {
  std::optional<std::string> text = on_off_heading(bin_notation.name, steps);
  if (!text) return std::nullopt;
  for (const Step& step : steps) {
    if (starts_group(step.start, step.length) && step.start > Beats()) *text += ' ';
    *text += bit_character(step.value);
  }
  return text;
}

}  // namespace

constexpr Notation bin_notation{"bin", compile_bin, bin_with_step, bin_for};

}  // namespace hexdrum
