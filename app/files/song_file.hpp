#pragma once

#include <filesystem>

#include "engine/format/song_reader.hpp"

namespace hexdrum {

/// A song as it was opened.
struct SongFile {
  /// Empty until a new song is first saved.
  std::filesystem::path path;
  SongSource source;
  bool crlf = false;
};

/// Both throw InputError.
SongFile open_song(const std::filesystem::path& path);
void save_song(const Song& song, const SongFile& opened, const std::filesystem::path& path);

SongFile demo_song();
/// A small kit with nothing to play yet.
SongFile new_song();

}  // namespace hexdrum
