#pragma once

#include <filesystem>
#include "app/files/song_file.hpp"

namespace hexdrum {

/// Writes a song into a folder, with copies of its samples in `samples` there, so that the folder
/// can be moved. It replaces no file. Returns the song's path, or throws InputError.
std::filesystem::path collect_song(Song song, const SongFile& opened,
                                   const std::filesystem::path& folder, const std::string& name);

}  // namespace hexdrum
