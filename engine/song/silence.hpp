#pragma once

#include <string_view>
#include "engine/song/song.hpp"

namespace hexdrum {

/// Why a part that has hits can never be heard, in words for the user. Empty if it can.
std::string_view why_silent(const Track& track, const Part& part);

}  // namespace hexdrum
