// Jacob Joaquin's dseq: a hex digit is a hit, a dot is a rest, and `r` sets the length of a step.

#include "engine/base/text.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

constexpr std::string_view ellipsis = "…";

void compile_dseq(Scanner& scanner, PhraseBuilder& builder) {
  for (Beats length = scanner.skip_to_step(sixteenth()); !scanner.at_end();
       length = scanner.skip_to_step(length)) {
    const std::size_t begin = scanner.offset();
    const std::optional<Digit> value = hex_value(scanner.peek());
    if (scanner.take(ellipsis)) {
      for (int rest = 0; rest < 3; ++rest) builder.add(length, {}, {begin, scanner.offset()});
    } else if (value || scanner.peek() == '.') {
      scanner.advance();
      builder.add(length, value, {begin, scanner.offset()});
    } else {
      scanner.expected("' ', 0-f, . or r");
    }
  }
}

std::optional<std::string> dseq_with_step(const Phrase& phrase, std::size_t index,
                                          std::optional<Digit> value) {
  const TextSpan source = phrase.steps[index].source;
  std::size_t first = index;  // of the steps that share these characters: three, in an ellipsis
  while (first > 0 && phrase.steps[first - 1].source == source) --first;
  std::string characters(source.end - source.begin == 1 ? 1 : 3, '.');
  characters[index - first] = dseq_character(value);
  return std::string(phrase.text).replace(source.begin, source.end - source.begin, characters);
}

std::optional<std::string> dseq_for(std::span<const Step> steps) {
  if (!is_plain(steps)) return std::nullopt;
  return write_dseq(steps, sixteenth()).text;
}

}  // namespace

constexpr Notation dseq_notation{"dseq", compile_dseq, dseq_with_step, dseq_for, true};

}  // namespace hexdrum
