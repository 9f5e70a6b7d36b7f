#pragma once

#include <cstdint>
#include <optional>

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

/// The edit that puts the note on the nearest step of its line. A `rule` line has none: its pad
/// plays into the stream.
std::optional<Edit> recorded(const Song& song, const PlayedNote& note);

}  // namespace hexdrum
