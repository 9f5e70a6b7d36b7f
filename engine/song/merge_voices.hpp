#pragma once

#include "engine/song/song.hpp"

namespace hexdrum {

/// The first step of a merge. Knobs, lanes and mappings go by their place in a voice's table, so
/// this gives each track one voice in all three songs. Returns whether that cost an edit of ours.
bool agree_on_voices(Song& base, Song& ours, Song& theirs);

}  // namespace hexdrum
