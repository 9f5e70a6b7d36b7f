#pragma once

#include <string>

#include "engine/song/song.hpp"

namespace hexdrum {

/// The bytes of a Standard MIDI File of type 1, with swing, nudges, rolls and lengths as heard.
/// Each track has its name, and the notes that a port would be sent. Its channel is its `midi_out`,
/// or else 10 for a drum and its own for a pitched voice or a sample.
std::string write_midi_file(const Song& song, Beats beats);

}  // namespace hexdrum
