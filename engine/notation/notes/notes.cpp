// fornof's hexNoteG9: melodies as words of hex digits, each read from its last digit leftwards.

#include "engine/notation/notes/notes.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "engine/base/input_error.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/notes/interpreter.hpp"

namespace hexdrum::hexnote {
namespace {

/// Gotos can make the words played grow as the square of those written, without adding a step.
constexpr std::size_t max_words_played = 262'144;

[[noreturn]] void refuse_word_count(std::size_t offset) {
  throw LineError(offset, "Too long: the limit for a line is " + std::to_string(max_words_played) +
                              " words, counting those that gotos repeat.");
}

std::vector<Word> read_words(Scanner& scanner) {
  std::vector<Word> words;
  for (scanner.skip_spaces(); !scanner.at_end(); scanner.skip_spaces()) {
    if (words.size() == max_words_played) refuse_word_count(scanner.offset());
    words.push_back(read_word(scanner));
  }
  return words;
}

/// For each goto, the index of its label: the nearest before it, or else the first after it.
std::vector<std::optional<std::size_t>> find_jumps(const std::vector<Word>& words) {
  std::map<std::string_view, std::size_t> labels;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (const auto* label = std::get_if<word::Label>(&words[i].meaning))
      labels.try_emplace(label->name, i);
  }
  std::vector<std::optional<std::size_t>> jumps(words.size());
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (const auto* label = std::get_if<word::Label>(&words[i].meaning)) labels[label->name] = i;
    const auto* jump = std::get_if<word::Goto>(&words[i].meaning);
    if (jump == nullptr) continue;
    const auto found = labels.find(jump->label);
    if (found == labels.end()) {
      throw LineError(words[i].source.begin,
                      "This goto has no label: write " + jump->label + "10 where it should lead.");
    }
    jumps[i] = found->second;
  }
  return jumps;
}

/// Calls `visit` on the words in the order of playing. Each goto jumps only once.
template <class Visit>
void follow_words(Scanner& scanner, Visit visit) {
  const std::vector<Word> words = read_words(scanner);
  std::vector<std::optional<std::size_t>> jumps = find_jumps(words);
  std::size_t played = 0;
  for (std::size_t i = 0; i < words.size();
       i = std::exchange(jumps[i], std::nullopt).value_or(i + 1)) {
    if (++played > max_words_played) refuse_word_count(words[i].source.begin);
    visit(words[i]);
  }
}

void compile(Scanner& scanner, PhraseBuilder& builder) {
  Interpreter interpreter(builder);
  follow_words(scanner, [&](const Word& word) { interpreter.perform(word); });
  interpreter.finish();
}

}  // namespace

std::size_t words_repeated(const Phrase& phrase) {
  // Every goto ends in 20, so a line without those digits need not be read again.
  if (phrase.text.find("20") == std::string::npos) return 0;
  Scanner scanner(phrase.text);
  scanner.skip_spaces();
  scanner.take(notes_notation.name);
  std::size_t count = 0;
  std::size_t reached = 0;
  follow_words(scanner, [&](const Word& word) {
    if (word.source.end <= reached) ++count;
    reached = std::max(reached, word.source.end);
  });
  return count;
}

}  // namespace hexdrum::hexnote

namespace hexdrum {

constexpr Notation notes_notation{"notes", hexnote::compile, nullptr, nullptr, true};

}  // namespace hexdrum
