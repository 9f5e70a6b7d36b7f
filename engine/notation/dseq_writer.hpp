#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

char dseq_character(std::optional<Digit> value);

/// The plainest resolution that makes steps this long, with its space, if there is one.
std::optional<std::string> resolution_text(Beats length);

/// `length` itself if a resolution gives it, or else a shorter length that one does give and that
/// goes into `length` a whole number of times.
Beats writable_unit(Beats length);

/// Whether a step here has a space before it: at each beat, or each bar if steps are long.
bool starts_group(Beats start, Beats length);

/// Whether digits and rests can say all of it: steps end to end, with no pitch or tempo.
bool is_plain(std::span<const Step> steps);

struct WrittenDseq {
  std::string text;
  Beats resolution;  ///< In force at the end of the text.
};

/// Writes steps as dseq, a space between beats, for a place where `resolution` is in force.
/// A step whose length no resolution gives becomes a shorter one and rests.
WrittenDseq write_dseq(std::span<const Step> steps, Beats resolution);

/// A dseq line as it was typed, up to its last step. A resolution after that step is left off,
/// since it would apply to any text that is added. The line must have steps.
std::string text_to_last_step(const Phrase& line);
/// That text, to go after other dseq that leaves `resolution` in force. It begins with `r16` if its
/// steps would otherwise change their length.
std::string dseq_to_append(const Phrase& line, Beats resolution);

}  // namespace hexdrum
