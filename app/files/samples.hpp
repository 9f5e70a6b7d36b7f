#pragma once

#include <filesystem>

#include "engine/song/song.hpp"

namespace hexdrum {

/// If it cannot be read, the result says why and has no data. More than two channels are mixed
/// down to two. A file that is loaded already, and has not changed, is shared.
SampleFile load_sample(const std::filesystem::path& path);

/// In memory a sample's path is whole, and in a file it is from the folder that the song really
/// is in. One that is not there is also looked for beside a link to the song.
void load_samples(Song& song, const std::filesystem::path& song_file);
Song with_relative_samples(Song song, const std::filesystem::path& song_file);

}  // namespace hexdrum
