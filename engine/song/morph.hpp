#pragma once

#include <cstddef>

#include "engine/song/song.hpp"

/// Two stored states of all the sounds, and a fader between them.
namespace hexdrum {

inline constexpr KnobAddress morph_fader{Group::song, song_knob::morph};

/// Every knob that a scene holds: all but tempo, swing, the fader itself and each track's note.
std::vector<KnobAddress> scene_knobs(const Song& song);

/// Stores the knobs as they stand, and puts the fader at that end.
void store_scene(Song& song, std::size_t scene);
/// Sets each knob on which the two scenes differ to its place between them.
void apply_morph(Song& song);

/// Where a knob is at one end of the morph.
double stored_value(const Song& song, std::size_t scene, KnobAddress knob);

}  // namespace hexdrum
