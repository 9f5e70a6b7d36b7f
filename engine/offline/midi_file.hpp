#pragma once

#include <string>

#include "engine/song/song.hpp"

namespace hexdrum {

/// The bytes of a Standard MIDI File of type 1, with swing, nudges, rolls and lengths as heard.
/// Each track has its name and its `midi_out` channel, or else 10 for a drum and its own if
/// pitched.
std::string write_midi_file(const Song& song, Beats beats);

}  // namespace hexdrum
