#include "engine/base/midi.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/parameter.hpp"

namespace hexdrum {
namespace {

constexpr std::array used_kinds{MidiKind::key_pressure, MidiKind::pressure, MidiKind::bend,
                                MidiKind::note_off,     MidiKind::note_on,  MidiKind::control,
                                MidiKind::program,      MidiKind::position, MidiKind::tick,
                                MidiKind::start,        MidiKind::resume,   MidiKind::stop};

// MIDI Machine Control is F0 7F device 06 command F7.
constexpr std::uint8_t sysex_start = 0xf0;
constexpr std::uint8_t sysex_end = 0xf7;
constexpr std::uint8_t universal_real_time = 0x7f;
constexpr std::uint8_t every_device = 0x7f;
constexpr std::uint8_t machine_command = 0x06;

std::size_t data_count(MidiKind kind) {
  if (kind >= MidiKind::tick) return 0;
  return kind == MidiKind::program || kind == MidiKind::pressure ? 1 : 2;
}

/// The message that a status byte begins, still without its data. Empty for a kind that is not
/// used.
std::optional<MidiMessage> begun_by(std::uint8_t status) {
  MidiMessage message{static_cast<MidiKind>(status)};
  if (status < 0xf0)
    message = {static_cast<MidiKind>(status & 0xf0U), static_cast<std::uint8_t>(status % 16 + 1)};
  return std::ranges::count(used_kinds, message.kind) > 0 ? std::optional(message) : std::nullopt;
}

}  // namespace

float MidiMessage::bend() const {
  constexpr int centre = 8192;
  const int offset = number + 128 * value - centre;
  return static_cast<float>(offset) / (offset > 0 ? centre - 1.0F : centre);
}

FixedVector<std::uint8_t, 6> MidiMessage::bytes() const {
  FixedVector<std::uint8_t, 6> result;
  if (kind == MidiKind::machine) {
    for (const std::uint8_t byte :
         {sysex_start, universal_real_time, every_device, machine_command, number, sysex_end})
      result.push_back(byte);
    return result;
  }
  result.push_back(static_cast<std::uint8_t>(static_cast<int>(kind) + std::max(0, channel - 1)));
  if (data_count(kind) > 0) result.push_back(number);
  if (data_count(kind) > 1) result.push_back(value);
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
    case MidiKind::key_pressure: return on + "aftertouch " + note + " = " + std::to_string(value);
    case MidiKind::pressure: return on + "aftertouch " + std::to_string(number);
    case MidiKind::bend: return on + "bend " + std::to_string(std::lround(100 * bend())) + "%";
    case MidiKind::machine: return "machine control " + std::to_string(number);
    case MidiKind::position: return "song position " + std::to_string(sixteenths());
    case MidiKind::start: return "start";
    case MidiKind::resume: return "continue";
    case MidiKind::stop: return "stop";
    case MidiKind::port_lost: return "port lost";
    case MidiKind::tick: break;
  }
  return "clock";
}

std::optional<MidiMessage> MidiParser::end_sysex() {
  const auto bytes = std::exchange(sysex_, std::nullopt);
  if (!bytes || bytes->size() != 4 || (*bytes)[0] != universal_real_time ||
      (*bytes)[2] != machine_command)
    return std::nullopt;
  return MidiMessage{.kind = MidiKind::machine, .number = (*bytes)[3]};
}

std::optional<MidiMessage> MidiParser::take(std::uint8_t byte) {
  // Real-time bytes may stand anywhere, even inside another message.
  if (byte >= static_cast<std::uint8_t>(MidiKind::tick)) return begun_by(byte);
  if (byte >= 0x80) {
    running_ = begun_by(byte);
    data_read_ = 0;
    const std::optional<MidiMessage> ended = end_sysex();
    if (byte == sysex_start) sysex_.emplace();
    return byte == sysex_end ? ended : std::nullopt;
  }
  if (sysex_ && !sysex_->full()) sysex_->push_back(byte);
  if (!running_) return std::nullopt;
  (data_read_ == 0 ? running_->number : running_->value) = byte;
  if (++data_read_ < data_count(running_->kind)) return std::nullopt;

  MidiMessage message = *running_;
  data_read_ = 0;
  if (message.is_sync()) running_.reset();  // Only channel messages may leave out their status.
  if (message.kind == MidiKind::note_on && message.value == 0) message.kind = MidiKind::note_off;
  return message;
}

std::vector<MidiMessage> parse_midi(std::span<const std::uint8_t> packet, double seconds) {
  std::vector<MidiMessage> messages;
  MidiParser parser;
  for (const std::uint8_t byte : packet) {
    if (const auto message = parser.take(byte)) messages.emplace_back(*message).seconds = seconds;
  }
  return messages;
}

}  // namespace hexdrum
