#pragma once

#include <vector>

#include "engine/notation/melody.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum::keys {

constexpr int first_octave = 4;
/// The most notes that one chord may have.
constexpr std::size_t max_notes_at_once = 32;

struct WrittenNote {
  /// With the steps that its ties add.
  MelodyNote note;
  /// It has no `*`, so a `-` makes it longer.
  bool tieable = true;
};

/// One step of a `keys` line: a note, a chord, or one character of a run of rests and ties.
struct Word {
  TextSpan source;
  Beats start;
  Beats length;
  std::vector<WrittenNote> notes;
  /// It is a `-` that some note lasts through.
  bool is_tie = false;
  /// The octave in force before it, and after it.
  int octave_before = first_octave;
  int octave_after = first_octave;
  /// If its first note is written with no octave, the place in the line's text where one would go.
  std::optional<std::size_t> octave_offset;

  [[nodiscard]] Beats end() const { return start + length; }
};

/// Reads the rest of a line, after `keys`. Throws LineError.
std::vector<Word> read_words(Scanner& scanner);
/// The words of a compiled `keys` line.
std::vector<Word> words_of(const Phrase& phrase);

/// Whether the rest of a line in another notation was probably meant as `keys`: it reads as that,
/// with at least two notes or chords, and an octave on one of them.
bool looks_like_note_names(Scanner words);

}  // namespace hexdrum::keys
