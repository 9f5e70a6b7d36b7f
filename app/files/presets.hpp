#pragma once

#include <span>
#include <string_view>

#include "engine/base/embedded_file.hpp"

namespace hexdrum {

/// The files of `presets/`, named by their paths in it.
std::span<const EmbeddedFile> embedded_presets();

/// Empty if there is none of that name.
inline std::string_view built_in_preset(std::string_view name) {
  for (const EmbeddedFile& file : embedded_presets()) {
    if (file.name == name) return file.bytes;
  }
  return {};
}

}  // namespace hexdrum
