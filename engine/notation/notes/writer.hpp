#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/notation/phrase.hpp"

/// Steps as hexNoteG9 words, each with a space before it.
namespace hexdrum::hexnote {

/// The letter of a pitch's name, taking black keys as sharps: `c` for both C and C#.
char note_letter(std::uint8_t pitch);
/// Nothing for a value that is not one of the eight marks.
std::optional<std::string> dynamics_word(Digit value);

/// For the start of a line. Nothing if a length or a level has no words. Notes that overlap without
/// starting together come out one after the other, so compile the result to be sure of it.
std::optional<std::string> write_words(std::span<const Step> steps);

}  // namespace hexdrum::hexnote
