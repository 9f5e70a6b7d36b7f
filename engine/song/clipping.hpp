#pragma once

#include "engine/song/song.hpp"

namespace hexdrum {

/// Something that has been copied, with the sounds that play it, so that it can go into any song.
struct Clipping {
  enum class Kind : std::uint8_t { row, bar, pattern };

  Kind kind = Kind::row;
  /// With one pattern, and for a row one track.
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

/// Longer lines are cut. Shorter ones of whole bars are written out, so that each bar can differ,
/// unless they are in `hex`, `bin` or `euclid`. Throws LineError.
void set_pattern_length(Song& song, std::size_t pattern, Beats length);

}  // namespace hexdrum
