#pragma once

#include <iostream>

#include "app/files/song_file.hpp"

namespace hexdrum::cli {

/// Opens a song and prints its warnings. Throws InputError.
inline SongFile open_and_warn(const std::filesystem::path& path) {
  SongFile file = open_song(path);
  for (const Diagnostic& warning : file.source.warnings) std::cerr << warning.to_string() << '\n';
  return file;
}

}  // namespace hexdrum::cli
