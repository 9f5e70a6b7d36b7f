#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

class PhraseBuilder;
class Scanner;

/// A way of writing a line. Each is one file or folder, and one row in notation.cpp.
struct Notation {
  /// The first word of a line in this notation, which dseq alone does without.
  std::string_view name;
  /// Reads the rest of the line, after the name.
  void (*compile)(Scanner& scanner, PhraseBuilder& builder) = nullptr;
  /// The text with one step changed, or nothing if the notation cannot say that. May be null.
  std::optional<std::string> (*with_step)(const Phrase& phrase, std::size_t index,
                                          std::optional<Digit> value) = nullptr;
  /// These steps in this notation, or nothing if it cannot say them. May be null.
  std::optional<std::string> (*write)(std::span<const Step> steps) = nullptr;
  /// Whether its hits have values of their own, or are only on.
  bool shows_digits = false;
};

extern const Notation dseq_notation;
extern const Notation hex_notation;
extern const Notation bin_notation;
extern const Notation euclid_notation;
extern const Notation rule_notation;
extern const Notation notes_notation;
extern const Notation keys_notation;

std::span<const Notation* const> notations();

/// Whether the line is in a notation that gives each note its own pitch: `keys` or `notes`.
inline bool names_pitches(const Phrase& line) {
  return line.notation == &keys_notation || line.notation == &notes_notation;
}

/// Compiles a line in whichever notation it is written. Throws LineError.
Line compile_line(std::string_view text);

/// The line with no text.
const Line& silent_line();

}  // namespace hexdrum
