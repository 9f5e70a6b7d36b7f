#include "engine/base/midi.hpp"

#include <algorithm>
#include <array>

#include "engine/base/parameter.hpp"

namespace hexdrum {
namespace {

constexpr std::array used_kinds{MidiKind::note_off, MidiKind::note_on,  MidiKind::control,
                                MidiKind::program,  MidiKind::position, MidiKind::tick,
                                MidiKind::start,    MidiKind::resume,   MidiKind::stop};

std::size_t data_count(MidiKind kind) {
  if (kind >= MidiKind::tick) return 0;
  return kind == MidiKind::program ? 1 : 2;
}

MidiMessage begun_by(std::uint8_t status, double seconds) {
  if (status >= 0xf0) return {.kind = static_cast<MidiKind>(status), .seconds = seconds};
  return {.kind = static_cast<MidiKind>(status & 0xf0U),
          .channel = static_cast<std::uint8_t>(status % 16 + 1),
          .seconds = seconds};
}

}  // namespace

std::vector<std::uint8_t> MidiMessage::bytes() const {
  std::vector<std::uint8_t> result{
      static_cast<std::uint8_t>(static_cast<int>(kind) + (is_sync() ? 0 : channel - 1)), number,
      value};
  result.resize(1 + data_count(kind));
  return result;
}

std::string MidiMessage::describe() const {
  const std::string on = "channel " + std::to_string(channel) + "  ";
  const std::string note = note_name(number) + " (" + std::to_string(number) + ")";
  switch (kind) {
    case MidiKind::note_off: return on + "note off " + note;
    case MidiKind::note_on: return on + "note " + note + " velocity " + std::to_string(value);
    case MidiKind::control:
      return on + "cc " + std::to_string(number) + " = " + std::to_string(value);
    case MidiKind::program: return on + "program " + std::to_string(number + 1);
    case MidiKind::position: return "song position " + std::to_string(sixteenths());
    case MidiKind::start: return "start";
    case MidiKind::resume: return "continue";
    case MidiKind::stop: return "stop";
    case MidiKind::tick: break;
  }
  return "clock";
}

std::vector<MidiMessage> parse_midi(std::span<const std::uint8_t> packet, double seconds) {
  std::vector<MidiMessage> messages;
  MidiMessage running{.seconds = seconds};
  bool wanted = false;
  std::size_t data_read = 0;
  for (const std::uint8_t byte : packet) {
    if (byte >= 0x80) {
      const MidiMessage begun = begun_by(byte, seconds);
      const bool used = std::ranges::count(used_kinds, begun.kind) > 0;
      // Real-time bytes may stand anywhere, even inside another message.
      if (begun.kind >= MidiKind::tick && used) messages.push_back(begun);
      if (begun.kind >= MidiKind::tick) continue;
      running = begun;
      wanted = used;
      data_read = 0;
    } else if (wanted) {
      (data_read == 0 ? running.number : running.value) = byte;
      if (++data_read < data_count(running.kind)) continue;
      messages.push_back(running);
      if (running.kind == MidiKind::note_on && running.value == 0)
        messages.back().kind = MidiKind::note_off;
      wanted = !running.is_sync();  // Only channel messages may leave out a repeated status.
      data_read = 0;
    }
  }
  return messages;
}

}  // namespace hexdrum
