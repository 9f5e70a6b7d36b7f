#pragma once

#include <span>
#include <string_view>

namespace hexdrum {

/// A file that the build puts inside the program. See cmake/embed.cmake.
struct EmbeddedFile {
  std::string_view name;
  std::string_view bytes;
};

}  // namespace hexdrum
