#pragma once

#include <filesystem>
#include <string>
#include "engine/song/song.hpp"

namespace hexdrum {

struct SampleKit {
  /// A sampler for each sound file, with the note and choke group of the drum that its name tells.
  Song kit;
  /// What was left out, in words.
  std::string left_out;
};

/// Throws InputError if there is no sound in it.
SampleKit kit_from_folder(const std::filesystem::path& folder);

}  // namespace hexdrum
