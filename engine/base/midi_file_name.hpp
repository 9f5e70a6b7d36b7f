#pragma once

#include <filesystem>

#include "engine/base/text.hpp"

namespace hexdrum {

/// Judges by the extension alone, and does not open the file.
inline bool is_midi_file(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  return extension == ".mid" || extension == ".midi" || extension == ".smf" ||
         extension == ".kar" || extension == ".rmi";
}

}  // namespace hexdrum
