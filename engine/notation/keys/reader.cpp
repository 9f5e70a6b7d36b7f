#include "engine/notation/keys/reader.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/chords.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::keys {
namespace {

constexpr std::int64_t most_steps_held = 65'536;

bool is_note_letter(char character) {
  return character >= 'a' && character <= 'g';
}

/// The `:level` and the `*steps` that may follow a note or a chord.
struct Ending {
  std::optional<Digit> level;
  std::optional<Beats> steps;
};

struct Sounded {
  int pitch = 0;
  Ending ending;
};

class Reader {
 public:
  explicit Reader(Scanner& scanner) : scanner_(scanner) {}

  Word read(Beats start, Beats length) {
    Word word{
        .source = {scanner_.offset()}, .start = start, .length = length, .octave_before = octave_};
    if (scanner_.peek() == '.' || scanner_.peek() == '-') {
      word.is_tie = scanner_.peek() == '-';
      scanner_.advance();
      require_end_of_word(".-", "' ', . or -");
    } else {
      for (const auto& [pitch, ending] : scanner_.peek() == '[' ? chord(word) : notes(word, true)) {
        word.notes.push_back({{start, pitch, length * ending.steps.value_or(Beats(1)),
                               ending.level.value_or(full_digit)},
                              !ending.steps});
      }
      require_end_of_word("", "' ', or : and a level, or * and a length");
    }
    word.source.end = scanner_.offset();
    word.octave_after = octave_;
    return word;
  }

 private:
  void require_end_of_word(std::string_view others, const std::string& what) const {
    if (!scanner_.at_end() && scanner_.peek() != ' ' &&
        others.find(scanner_.peek()) == std::string_view::npos)
      scanner_.expected(what);
  }

  int pitch(Word& word) {
    int semitones = semitones_of_letter(scanner_.peek());
    scanner_.advance();
    if (scanner_.take("#")) {
      ++semitones;
    } else if (scanner_.take("b")) {
      --semitones;
    }
    const bool is_first = std::exchange(last_note_word_, word.source.begin) != word.source.begin;
    if (scanner_.take("-1")) {
      octave_ = -1;
    } else if (is_digit(scanner_.peek())) {
      octave_ = static_cast<int>(std::min<std::int64_t>(scanner_.number(), 99));
    } else if (is_first) {
      word.octave_offset = scanner_.offset();
    }
    return 12 * (octave_ + 1) + semitones;
  }

  const ChordKind& chord_kind() {
    const std::size_t begin = scanner_.offset();
    std::string name;
    for (; is_digit(scanner_.peek()) || (scanner_.peek() >= 'a' && scanner_.peek() <= 'z');
         scanner_.advance())
      name += scanner_.peek();
    std::vector<std::string_view> names;
    for (const ChordKind& kind : chord_kinds()) {
      if (!name.empty() && (name == kind.name || name == kind.symbol)) return kind;
      names.push_back(kind.name);
    }
    throw LineError(begin, "Expects a chord here, one of: " + joined(names) + ".");
  }

  Beats steps() {
    const std::size_t begin = scanner_.offset();
    const std::int64_t count = scanner_.number();
    const std::int64_t parts = scanner_.take("/") ? scanner_.number() : 1;
    if (count == 0 || parts == 0) throw LineError(begin, "Expects a length greater than 0 here.");
    if (parts == Scanner::huge_number || count == Scanner::huge_number ||
        count / parts > most_steps_held)
      throw LineError(begin, "Too large: the limit for a note is " +
                                 std::to_string(most_steps_held) + " steps.");
    return {count, parts};
  }

  Ending ending() {
    Ending read;
    for (;;) {
      if (!read.steps && scanner_.take("*")) {
        read.steps = steps();
      } else if (!read.level && scanner_.take(":")) {
        read.level = hex_value(scanner_.peek());
        if (!read.level) scanner_.expected("a level from 0 to f");
        scanner_.advance();
      } else {
        return read;
      }
    }
  }

  /// One note, or a chord by its name.
  std::vector<Sounded> notes(Word& word, bool is_step) {
    const std::size_t begin = scanner_.offset();
    if (!is_note_letter(scanner_.peek()))
      scanner_.expected(is_step ? "a note such as c4 or f#, or [ . - or r"
                                : "a note such as c4 or f#, or ]");
    const int root = pitch(word);
    const std::vector<int> pitches = scanner_.take("'") || scanner_.take("’")
                                         ? chord_kind().pitches_from(root)
                                         : std::vector{root};
    if (root < 0 || pitches.back() > highest_pitch)
      throw LineError(begin, "Out of range: notes go from c-1 to g9.");
    const Ending shared = ending();
    std::vector<Sounded> sounded;
    sounded.reserve(pitches.size());
    for (const int one : pitches) sounded.push_back({one, shared});
    return sounded;
  }

  std::vector<Sounded> chord(Word& word) {
    scanner_.advance();
    std::vector<Sounded> sounded;
    for (scanner_.skip_spaces(); sounded.empty() || !scanner_.take("]"); scanner_.skip_spaces()) {
      if (scanner_.at_end())
        throw LineError(word.source.begin, "This chord is never closed: end it with ].");
      if (scanner_.peek() == ']') scanner_.expected("a note such as c4 or f#");
      std::ranges::copy(notes(word, false), std::back_inserter(sounded));
      require_end_of_word("]", "' ' or ]");
      if (sounded.size() > max_notes_at_once)
        throw LineError(word.source.begin, "Too many notes: the limit for a chord is " +
                                               std::to_string(max_notes_at_once) + ".");
    }
    const Ending shared = ending();
    for (Sounded& one : sounded) {
      if (!one.ending.level) one.ending.level = shared.level;
      if (!one.ending.steps) one.ending.steps = shared.steps;
    }
    return sounded;
  }

  Scanner& scanner_;
  int octave_ = first_octave;
  /// Where the word of the last note begins, which tells a word's first note from its others.
  std::optional<std::size_t> last_note_word_;
};

}  // namespace

std::vector<Word> read_words(Scanner& scanner) {
  Reader reader(scanner);
  std::vector<Word> words;
  // The index of the word whose notes a `-` would make longer.
  std::optional<std::size_t> held;
  // Holds the words to a line's limits as they come.
  PhraseBuilder limits;
  for (Beats length = scanner.skip_to_step(sixteenth()); !scanner.at_end();
       length = scanner.skip_to_step(length)) {
    Word& word = words.emplace_back(reader.read(limits.phrase().length, length));
    limits.add(length, {}, word.source);
    word.is_tie = word.is_tie && held;
    if (word.is_tie) {
      for (WrittenNote& written : words[held.value_or(0)].notes) {
        if (written.tieable) written.note.length += length;
      }
    } else {
      held = std::ranges::any_of(word.notes, &WrittenNote::tieable)
                 ? std::optional(words.size() - 1)
                 : std::nullopt;
    }
  }
  return words;
}

std::vector<Word> words_of(const Phrase& phrase) {
  Scanner scanner(phrase.text);
  scanner.skip_spaces();
  scanner.take(keys_notation.name);
  return read_words(scanner);
}

bool looks_like_note_names(Scanner words) {
  try {
    std::size_t named = 0;
    std::size_t with_octave = 0;
    for (const Word& word : read_words(words)) {
      named += word.notes.empty() ? 0U : 1U;
      with_octave += word.notes.empty() || word.octave_offset ? 0U : 1U;
    }
    return named > 1 && with_octave > 0;
  } catch (const LineError&) {
    return false;
  }
}

}  // namespace hexdrum::keys
