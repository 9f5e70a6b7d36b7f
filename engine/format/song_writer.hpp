#pragma once

#include <string>

#include "engine/format/song_reader.hpp"

namespace hexdrum {

/// The text of a song that was edited from `source`, with that one's comments, order and spacing.
std::string write_song(const Song& song, const SongSource& source = {});

}  // namespace hexdrum
