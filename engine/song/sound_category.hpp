#pragma once

#include <string>
#include "engine/song/song.hpp"

namespace hexdrum {

/// What a library files a sound under: `kicks`, `bass`, `pads` and so on.
std::string category_of(const Track& sound);

}  // namespace hexdrum
