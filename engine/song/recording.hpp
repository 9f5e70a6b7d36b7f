#pragma once

#include <cstdint>
#include <vector>

#include "engine/song/edit.hpp"

namespace hexdrum {

/// A pad or key that was played while recording.
struct PlayedNote {
  TrackId track{};
  PatternId pattern{};
  /// What was being heard as it was played, counted from the start of the pattern.
  double beat = 0;
  std::uint8_t pitch = 60;
  float velocity = 1;
};

/// The edits that put the note on the nearest step of its line. Where the line's digits are not
/// pitch, the pitch goes into the `pitch` lane. A `rule` line takes none: its pad plays into the
/// stream.
std::vector<Edit> recorded(const Song& song, const PlayedNote& note);

}  // namespace hexdrum
