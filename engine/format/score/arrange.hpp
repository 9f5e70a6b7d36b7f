#pragma once

#include "engine/format/score/performance.hpp"
#include "engine/song/song.hpp"

namespace hexdrum::csound {

/// Tracks, patterns and a chain that play each cue once. Throws InputError past a limit.
Song arrange(const Performance& performance, const Report& report);

}  // namespace hexdrum::csound
