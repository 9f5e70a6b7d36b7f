#pragma once

#include <optional>
#include <string_view>

#include "engine/format/song_reader.hpp"

namespace hexdrum {

/// Makes a song of a Standard MIDI File, with drums from `kit`. The result's text is the song as
/// TOML, and its warnings name what was left out. With `one_tempo_bpm` the whole file is one
/// pattern at that tempo, to be played along with another song. Throws InputError.
SongSource import_midi_file(std::string_view name, std::string_view bytes, const Song& kit,
                            std::optional<double> one_tempo_bpm = {});

}  // namespace hexdrum
