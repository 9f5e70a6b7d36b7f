#pragma once

#include <cstdint>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

/// A `rule` line's steps are the first pass of its stream. This is the line with those of a later
/// pass in their place, for drawing.
Line stream_pass(const Line& line, std::int64_t pass);

}  // namespace hexdrum
