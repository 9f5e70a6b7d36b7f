#pragma once

#include <filesystem>

#include "engine/base/text.hpp"

namespace hexdrum {

/// By its extension.
inline bool is_midi_file(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  return extension == ".mid" || extension == ".midi" || extension == ".smf" ||
         extension == ".kar" || extension == ".rmi";
}

}  // namespace hexdrum
