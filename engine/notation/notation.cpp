#include "engine/notation/notation.hpp"

#include <array>
#include <utility>
#include <vector>

#include "engine/base/input_error.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/keys/reader.hpp"
#include "engine/notation/line_pool.hpp"
#include "engine/notation/notes/notes.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

constexpr std::array registry{
    &dseq_notation, &hex_notation,   &bin_notation,  &euclid_notation,
    &rule_notation, &notes_notation, &keys_notation,
};
constexpr auto with_keywords = std::span(registry).subspan(1);

constexpr std::string_view keys_advice = "For note names such as c4, begin the line with \"keys\".";

/// Steps over the line's keyword, if it has one.
const Notation& take_keyword(Scanner& scanner) {
  scanner.skip_spaces();
  for (const Notation* notation : with_keywords) {
    if (!scanner.take(notation->name)) continue;
    if (scanner.peek() != ' ' && !scanner.at_end()) scanner.expected("' '");
    return *notation;
  }
  return dseq_notation;
}

/// A line that fails as dseq within its first word may be a misspelt keyword.
LineError with_keyword_hint(const LineError& error, Scanner line) {
  line.skip_spaces();
  const std::string word = line.peek_letters();
  std::vector<std::string_view> keywords;
  for (const Notation* notation : with_keywords) keywords.push_back(notation->name);
  const Spelling nearest = nearest_name(word, keywords);
  if (!nearest.likely_meant || error.offset() >= line.offset() + word.size()) return error;
  return {error.offset(), error.what() + (" Did you mean " + in_quotes(nearest.name) + "?")};
}

}  // namespace

std::span<const Notation* const> notations() {
  return registry;
}

Line compile_line(std::string_view text) {
  Scanner scanner(text);
  PhraseBuilder builder;
  const Notation& notation = take_keyword(scanner);
  const Scanner words = scanner;
  try {
    notation.compile(scanner, builder);
  } catch (const LineError& error) {
    if ((&notation == &dseq_notation || &notation == &notes_notation) &&
        keys::looks_like_note_names(words))
      throw LineError(error.offset(), error.what() + (" " + std::string(keys_advice)));
    throw with_keyword_hint(error, Scanner(text));
  }
  Phrase& phrase = builder.phrase();
  phrase.text = text;
  phrase.notation = &notation;
  if (&notation == &keys_notation) phrase.accidentals = Accidentals(text);
  if (&notation == &notes_notation && keys::looks_like_note_names(words))
    phrase.advice = keys_advice;
  phrase.counted_steps = phrase.steps.size() + (phrase.stream ? steps_per_stream : 0) +
                         (&notation == &notes_notation ? hexnote::words_repeated(phrase) : 0);
  return std::make_shared<const Phrase>(std::move(phrase));
}

const Line& silent_line() {
  static const Line line = compile_line("");
  return line;
}

}  // namespace hexdrum
