#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/input_error.hpp"
#include "engine/song/song.hpp"

namespace hexdrum {

constexpr std::int64_t song_format = 1;

/// A song beside the text that it was read from, whose comments and layout a save keeps.
struct SongSource {
  Song song;
  std::string text;
  std::vector<Diagnostic> warnings;
};

/// Reads UTF-8 text with `\n` line ends. `file` names it in messages. Throws InputError.
SongSource read_song(std::string_view file, std::string text);

}  // namespace hexdrum
