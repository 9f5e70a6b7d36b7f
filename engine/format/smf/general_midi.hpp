#pragma once

#include "engine/format/smf/file.hpp"
#include "engine/song/song.hpp"

namespace hexdrum::smf {

/// Both add a track with a name that is free, and a sound that suits what General MIDI means by it.
/// `kit` has the drum sounds to start from, by their notes.
void add_drum_track(Song& song, int note, const Channel& channel, const Song& kit);
void add_pitched_track(Song& song, const Channel& channel);

}  // namespace hexdrum::smf
