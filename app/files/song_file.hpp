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

/// A Csound `.csd` or `.sco`, by its extension.
bool is_score(const std::filesystem::path& path);

/// Both throw InputError. A score is imported, as a song that has no file yet.
SongFile open_song(const std::filesystem::path& path);
void save_song(const Song& song, const SongFile& opened, const std::filesystem::path& path);

SongFile demo_song();
/// A small kit with nothing to play yet.
SongFile new_song();

}  // namespace hexdrum
