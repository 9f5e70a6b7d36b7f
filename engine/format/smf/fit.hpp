#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/format/smf/bars.hpp"
#include "engine/notation/phrase.hpp"

namespace hexdrum::smf {

struct TimedNote {
  double start_seconds = 0;
  double end_seconds = 0;
  int pitch = 0;
  Digit level = full_digit;
};

/// One track's text in one pattern. Each is empty where there is nothing to say.
struct WrittenPart {
  std::string line;
  std::string nudge;

  friend auto operator<=>(const WrittenPart&, const WrittenPart&) = default;
};

/// A part for each pattern that plays these notes, which are in order, each within 10 ms. Every bar
/// has the longest steps that will do. Drums are written in dseq, and the rest in `keys`.
std::vector<WrittenPart> fit_notes(std::span<const TimedNote> notes, std::span<const Bar> bars,
                                   bool is_drum);

}  // namespace hexdrum::smf
