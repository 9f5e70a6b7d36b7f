#pragma once

#include <bitset>

#include "engine/song/song.hpp"

namespace hexdrum {

using InputChannels = std::array<int, max_tracks>;

/// The channel that plays each track: its `midi_in`. Without one, pitched tracks take the free
/// channels from 1 up, leaving out 10, and drums have 10. It is 0 when the channels run out.
/// Real-time safe.
InputChannels input_channels(const Song& song);

/// Whether a note on this channel gives the track its pitch, or only strikes it. Real-time safe.
bool plays_keyboard(const Track& track, int own_channel, int channel);

/// The tracks that a note plays, by index. Drums with no `midi_in` also answer on any channel that
/// no track has, and to General MIDI's other notes for the same drum. Real-time safe.
std::bitset<max_tracks> tracks_played_by(const Song& song, int channel, int note);

}  // namespace hexdrum
