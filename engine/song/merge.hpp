#pragma once

#include "engine/song/song.hpp"

namespace hexdrum {

struct Merged {
  Song song;
  /// Some of `ours` is not in it, because both sides changed the same thing.
  bool conflicted = false;
};

/// Two versions of `base` joined, with `theirs` winning any dispute. Tracks and patterns are
/// matched by id. The result shares with the two whatever it takes from them unchanged.
Merged merge_songs(Song base, Song ours, Song theirs);

/// For a song that was read from a file. Gives its tracks and patterns the ids of their namesakes
/// in `base`, or else of those that `ours` has added, so that they merge and play on.
void adopt_ids(Song& song, const Song& base, const Song& ours = {});

}  // namespace hexdrum
