#pragma once

#include <string_view>

#include "engine/format/song_reader.hpp"

namespace hexdrum {

/// Makes a song of a Csound `.sco` or `.csd` that uses dseq, given as UTF-8 with `\n` line ends.
/// The result's text is the song as TOML, and its warnings are about places in the score.
/// Throws InputError if there is nothing to play or a limit is passed. Opens and runs nothing.
SongSource import_score(std::string_view file, std::string_view text);

}  // namespace hexdrum
