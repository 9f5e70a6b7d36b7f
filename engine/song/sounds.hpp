#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/song/song.hpp"

/// Changing how tracks sound, and leaving what they play.
namespace hexdrum {

/// Keeps the track's own knobs where they were turned, and the lanes, mappings and modulator that
/// the new voice has a use for.
void set_voice(Song& song, std::size_t track, const VoiceKind& voice);

/// Takes a preset's voice and knobs. A pitched track stays in its key.
void set_sound(Song& song, std::size_t track, const Track& sound);
/// Gives each track the kit's sound of the same name, or a drum the one of the same note or voice.
/// Those left over become new tracks with `all_tracks`, or if the song has no hits yet.
void set_kit(Song& song, const Song& kit, bool all_tracks);

/// Moves each of the voice's own knobs at random, by up to `share` of its travel.
void mutate(Track& track, double share, std::uint64_t seed);

/// A song of just these tracks' sounds, to be saved as a preset.
Song as_preset(const SharedList<Track>& tracks);

}  // namespace hexdrum
