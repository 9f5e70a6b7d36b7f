#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "engine/base/text.hpp"

namespace hexdrum {

inline const std::vector<std::string> sound_extensions{".wav",  ".wave", ".flac", ".aif", ".aiff",
                                                       ".aifc", ".ogg",  ".oga",  ".mp3"};

/// Judges by the extension alone, and does not open the file.
inline bool is_sound_file(const std::filesystem::path& path) {
  return std::ranges::count(sound_extensions, lower_case(path.extension().string())) > 0;
}

}  // namespace hexdrum
