#pragma once

#include <string>
#include "engine/song/song.hpp"

namespace hexdrum {

/// What a digit stands for, in the target's own terms: `220 ms`, `47%`, `3 hits`.
std::string digit_text(Target target, const Track& track, Digit digit);

}  // namespace hexdrum
