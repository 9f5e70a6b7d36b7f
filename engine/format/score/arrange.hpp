#pragma once

#include "engine/format/score/playthrough.hpp"
#include "engine/song/song.hpp"

namespace hexdrum::csound {

/// Tracks, patterns and a chain that play each cue once. Throws InputError past a limit.
Song arrange(const Playthrough& playthrough, ImportLog& report);

}  // namespace hexdrum::csound
