#pragma once

#include <span>

#include "engine/song/mapping.hpp"

namespace hexdrum {

/// What kind of knob sent these values, oldest first.
Encoding guess_knob_encoding(std::span<const std::uint8_t> values);

/// The clicks that a value stands for, in a relative encoding. Down is negative.
int clicks_of(std::uint8_t value, Encoding encoding);

}  // namespace hexdrum
