#pragma once

#include <string_view>

#include "engine/song/set_list.hpp"

namespace hexdrum {

/// Reads a set list, which has one song on each line. Their paths are relative to the folder that
/// `path` is in. Throws InputError.
SetList read_set(const std::filesystem::path& path, std::string_view text);
std::string write_set(const SetList& set);

}  // namespace hexdrum
