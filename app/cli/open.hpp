#pragma once

#include <iostream>

#include "app/files/song_file.hpp"

namespace hexdrum::cli {

inline void warn(const SongSource& source) {
  for (const Diagnostic& warning : source.warnings) std::cerr << warning.to_string() << '\n';
}

/// Opens a song and prints its warnings. Throws InputError.
inline SongFile open_and_warn(const std::filesystem::path& path) {
  SongFile file = open_song(path);
  warn(file.source);
  return file;
}

}  // namespace hexdrum::cli
