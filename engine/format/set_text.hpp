#pragma once

#include <string_view>
#include "engine/song/set_list.hpp"

namespace hexdrum {

/// A set list is a song to each line. Paths are from the folder of `path`. Throws InputError.
SetList read_set(const std::filesystem::path& path, std::string_view text);
std::string write_set(const SetList& set);

}  // namespace hexdrum
