#include "engine/notation/keys/reader.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum {
namespace {

/// Plain note names, with dseq's resolutions.
void compile_keys(Scanner& scanner, PhraseBuilder& builder) {
  const std::vector<keys::Word> words = keys::read_words(scanner);
  Phrase& phrase = builder.phrase();
  for (const keys::Word& word : words) {
    if (word.notes.empty() && !word.is_tie) builder.place({word.start, word.length, word.source});
    for (const auto& [note, tieable] : word.notes)
      builder.place({word.start, note.length, word.source, note.level,
                     static_cast<std::uint8_t>(note.pitch)});
    phrase.word_lengths.resize(phrase.steps.size(), word.length);
  }
  // A note that is held past the last word rings on into the next pass.
  if (!words.empty()) phrase.length = words.back().end();
}

}  // namespace

constexpr Notation keys_notation{"keys", compile_keys, nullptr, nullptr, true};

}  // namespace hexdrum
