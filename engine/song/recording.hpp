#pragma once

#include <cstdint>

#include "engine/song/song.hpp"

namespace hexdrum {

/// A pad or a key, as it was played.
struct PlayedNote {
  TrackId track{};
  PatternId pattern{};
  /// What was being heard as it was played, counted from the start of the pattern.
  double beat = 0;
  std::uint8_t pitch = 60;
  float velocity = 1;
  /// 0 while it is still held.
  double length_beats = 0;
};

/// A note that is played by hand has begun, or ended.
struct KeyReport {
  PlayedNote note;
  /// When it began, on a count of beats that never stops or jumps.
  double clock_beat = 0;
  /// The song was playing as it began, and not counting in.
  bool in_song = false;
  bool ended = false;
};

/// The track's part with the note on the nearest step. Unless it is `quantised`, how far off it was
/// goes into the `nudge` lane. An empty line first gets `empty_length` of rests. A `rule` line
/// takes no note: its pad plays into the stream. Throws LineError.
Part with_played(const Song& song, const Track& track, Part part, const PlayedNote& note,
                 Beats empty_length, bool quantised = true);

/// Where the next note goes while the song is stopped, and how long it is.
struct StepEntry {
  Beats beat;
  Beats step{1, 4};

  friend bool operator==(const StepEntry&, const StepEntry&) = default;
};

/// With the note at the cursor, and the line made whole bars longer if that is past its end. Throws
/// LineError.
Part with_entered(const Track& track, Part part, const PlayedNote& note, StepEntry entry, Beats bar,
                  Beats empty_length, bool replaces);

/// Without the hits that start from one beat of the pattern up to another. Throws LineError.
Part with_erased(const Track& track, Part part, double from_beat, double to_beat);

/// Records a turn of a knob: its position, from 0 to 1, goes into its lane's step at `to_beat`. The
/// steps since the turn before, at `from_beat`, hold that turn's digit. Throws LineError.
Part with_turn(Part part, Target lane, double position, double from_beat, double to_beat,
               Beats empty_length);

}  // namespace hexdrum
