#pragma once

#include <array>
#include <string>
#include <string_view>

#include "engine/song/mapping.hpp"

namespace hexdrum {

struct EncodingInfo {
  Encoding encoding{};
  /// As the song file has it.
  std::string_view name;
  std::string_view help;
};

inline constexpr auto encodings = std::to_array<EncodingInfo>({
    {Encoding::absolute, "absolute", "A knob or fader with ends, or a button that is held"},
    {Encoding::twos_complement, "relative", "An endless knob: 1 is up, 127 is down"},
    {Encoding::offset, "relative-64", "An endless knob: 65 is up, 63 is down"},
    {Encoding::sign_bit, "relative-sign", "An endless knob: 1 is up, 65 is down"},
    {Encoding::fine, "14-bit", "A fine knob or fader, sent as two controllers"},
    {Encoding::latching, "latching", "A button that stays on until it is pressed again"},
});

std::string_view encoding_name(Encoding encoding);
/// Whether this encoding can be used for this source.
bool suits(Encoding encoding, MidiSource source);

/// `cc 1 74`, `note 10 36`, `bend 1` or `aftertouch 1`: the channel, then any number.
std::string source_name(MidiSource source);

/// All of a mapping but its control.
struct MappingKey {
  MidiSource source;
  Encoding encoding = Encoding::absolute;
  Travel travel;
};

/// `cc 1 74`, or with more `cc 1 16 relative 20% to 80%`.
std::string key_text(const MappingKey& key);
/// Throws LineError.
MappingKey read_mapping_key(std::string_view text);

}  // namespace hexdrum
