#pragma once

#include "engine/song/song.hpp"

namespace hexdrum {

/// Something that has been copied, with the sounds that play it, so that it can go into any song.
struct Clipping {
  enum class Kind : std::uint8_t { row, bar, pattern };

  Kind kind = Kind::row;
  /// Holds what was copied as its only pattern. For a row it has only that track.
  SongPointer song;
};

Clipping copy_row(const Song& song, const Pattern& pattern, std::size_t track);
/// Throws LineError.
Clipping copy_bar(const Song& song, const Pattern& pattern, Beats from, Beats length);
Clipping copy_pattern(const Song& song, const Pattern& pattern);

/// The part as `to` can play it: without the lanes for knobs that its voice lacks.
Part carried_over(const Part& part, const Track& from, const Track& to);

/// Writes `clip` into the part for `length` from `at`, lanes too. Throws LineError.
void splice_part(Part& part, const Track& track, Beats pattern_length, Beats at, Beats length,
                 const Part& clip);

/// Sets the pattern's `beats`, and cuts the lines that are longer. A shorter line in dseq or `keys`
/// that lasts whole bars is repeated in its text, so that each bar can then differ. Any other goes
/// on looping. Throws LineError.
void set_pattern_length(Song& song, std::size_t pattern, Beats length);

}  // namespace hexdrum
