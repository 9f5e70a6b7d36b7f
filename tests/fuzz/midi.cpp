// Reads the same bytes as a MIDI packet and as a clock log.

#include <algorithm>

#include "engine/base/encoding.hpp"
#include "engine/base/input_error.hpp"
#include "engine/format/clock_log.hpp"
#include "fuzz.hpp"

namespace hexdrum::fuzz {

void try_input(std::string_view bytes) {
  const std::vector<std::uint8_t> packet(bytes.begin(), bytes.end());
  for (const MidiMessage& message : parse_midi(packet, 0)) {
    require(message.number < 128 && message.value < 128 && message.channel <= midi_channels,
            "a message's numbers are in range");
    const std::vector<MidiMessage> again = parse_midi(message.bytes(), 0);
    require(again.size() == 1 && again[0].describe() == message.describe(),
            "a message reads back the same");
  }

  std::vector<MidiMessage> log;
  try {
    log = read_clock_log("log", decode_text(bytes).text);
  } catch (const InputError&) {
    return;
  }
  require(std::ranges::is_sorted(log, {}, &MidiMessage::seconds), "a log is in order of time");
}

}  // namespace hexdrum::fuzz
