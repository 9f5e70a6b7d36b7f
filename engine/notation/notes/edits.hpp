#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/notation/line_edits.hpp"

/// The edits of line_edits.hpp for a `notes` line that has steps. Each keeps every other note's
/// pitch, length and level, or throws LineError. Where the words as typed cannot be kept, the notes
/// are spelt out afresh, without their labels, keys and figures.
namespace hexdrum::hexnote {

Line with_step(const Phrase& phrase, std::size_t index, std::optional<Digit> value);
/// Puts a note in place of a step, at the first level from `value` up that has a mark.
Line with_note(const Phrase& phrase, std::size_t index, std::uint8_t pitch, Digit value);
Line with_step_count(const Phrase& phrase, std::size_t count);
/// A chord moves as one.
Line rotated(const Phrase& phrase, int places);
Line reversed(const Phrase& phrase);
Line doubled(const Phrase& phrase);
Line cleared(const Phrase& phrase);

}  // namespace hexdrum::hexnote
