#pragma once

#include <optional>
#include <span>
#include <string>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

char dseq_character(std::optional<Digit> value);

/// The plainest resolution that makes steps this long, with its space, if there is one.
std::optional<std::string> resolution_text(Beats length);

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

}  // namespace hexdrum
