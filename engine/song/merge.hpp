#pragma once

#include "engine/song/song.hpp"

/// For a song whose file is edited while it is open.
namespace hexdrum {

/// Gives tracks and patterns the ids of their namesakes in `old`, so that they play on.
void adopt_ids(Song& song, const Song& old);

struct Merged {
  Song song;
  /// Some of `ours` is not in it: both changed the same thing, or ours changed the song's shape.
  bool conflicted = false;
};

/// `theirs`, with the knobs, lines and options that `ours` has changed since `base`.
Merged merge_songs(const Song& base, const Song& ours, Song theirs);

}  // namespace hexdrum
