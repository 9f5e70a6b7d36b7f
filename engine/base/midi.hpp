#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace hexdrum {

enum class MidiKind : std::uint8_t {
  note_off = 0x80,
  note_on = 0x90,
  control = 0xb0,
  program = 0xc0,
  position = 0xf2,
  tick = 0xf8,
  start = 0xfa,
  resume = 0xfb,  ///< Continue.
  stop = 0xfc,
};

constexpr int midi_channels = 16;
constexpr int drum_channel = 10;
constexpr int ticks_per_beat = 24;
constexpr int ticks_per_sixteenth = ticks_per_beat / 4;
constexpr std::uint8_t all_sound_off = 120;
constexpr std::uint8_t all_notes_off = 123;

/// A message of a kind that hexdrum has a use for.
struct MidiMessage {
  MidiKind kind = MidiKind::tick;
  std::uint8_t channel = 0;  ///< From 1, or 0 for the kinds that have none.
  std::uint8_t number = 0;   ///< The first data byte: a note, a controller or a program.
  std::uint8_t value = 0;    ///< The second.
  /// When it arrived, or when it is to be sent.
  double seconds = 0;

  [[nodiscard]] bool is_sync() const { return kind >= MidiKind::position; }
  [[nodiscard]] int sixteenths() const { return number + 128 * value; }
  [[nodiscard]] std::vector<std::uint8_t> bytes() const;
  [[nodiscard]] std::string describe() const;
};

/// The messages in one packet. Junk, SysEx, other kinds and what is cut short are passed over, and
/// a note-on of no velocity comes back as a note-off.
std::vector<MidiMessage> parse_midi(std::span<const std::uint8_t> packet, double seconds);

}  // namespace hexdrum
