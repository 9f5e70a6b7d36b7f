#pragma once

#include <string_view>
#include <vector>

#include "engine/base/midi.hpp"

namespace hexdrum {

/// Reads rows of seconds, a tab, and hex bytes such as `F2 15 01`. Blank rows, `#` comments and a
/// heading are passed over. Throws InputError.
std::vector<MidiMessage> read_clock_log(std::string_view file, std::string_view text);

}  // namespace hexdrum
