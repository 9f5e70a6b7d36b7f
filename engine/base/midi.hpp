#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/base/fixed_vector.hpp"

namespace hexdrum {

enum class MidiKind : std::uint8_t {
  note_off = 0x80,
  note_on = 0x90,
  key_pressure = 0xa0,
  control = 0xb0,
  program = 0xc0,
  pressure = 0xd0,  ///< Aftertouch for the whole channel.
  bend = 0xe0,
  machine = 0xf0,  ///< MIDI Machine Control, with its command in `number`.
  position = 0xf2,
  tick = 0xf8,
  start = 0xfa,
  resume = 0xfb,  ///< Continue.
  stop = 0xfc,
  /// No port sends this. It is put in a port's stream when the port has gone or has lost messages,
  /// and means that whatever the port was holding down is let go.
  port_lost = 0xff,
};

constexpr int midi_channels = 16;
constexpr int drum_channel = 10;
constexpr int ticks_per_beat = 24;
constexpr int ticks_per_sixteenth = ticks_per_beat / 4;

// The commands of MIDI Machine Control.
constexpr std::uint8_t machine_stop = 1;
constexpr std::uint8_t machine_play = 2;
constexpr std::uint8_t machine_deferred_play = 3;
constexpr std::uint8_t machine_pause = 9;

/// A controller below this may have a second one, this much higher, for seven finer bits.
constexpr std::uint8_t fine_controller_offset = 32;

// The numbers of controllers.
constexpr std::uint8_t sustain_pedal = 64;
constexpr std::uint8_t reset_controllers = 121;
constexpr std::uint8_t all_sound_off = 120;
constexpr std::uint8_t all_notes_off = 123;

/// Tells the open input ports apart. It is below `max_midi_inputs`, and is used again once its
/// port has closed.
enum class MidiPortId : std::uint8_t {};
constexpr std::size_t max_midi_inputs = 32;

/// What a port lets through, in one direction.
struct alignas(4) PortSwitches {
  bool clock = true;
  /// Start, Stop, Continue, Song Position and MIDI Machine Control.
  bool transport = true;
  /// Notes, with the pedal and the pitch wheel.
  bool notes = true;
  /// Coming in, mapped controls and program changes. Going out, the values of mapped controls.
  bool controls = true;

  friend bool operator==(PortSwitches, PortSwitches) = default;
};

/// A message of a kind that hexdrum has a use for.
struct MidiMessage {
  MidiKind kind = MidiKind::tick;
  std::uint8_t channel = 0;  ///< From 1, or 0 for the kinds that have none.
  std::uint8_t number = 0;   ///< The first data byte: a note, a controller or a program.
  std::uint8_t value = 0;    ///< The second.
  /// When it was played, or when the sound that goes with it is heard.
  double seconds = 0;
  /// Where it came in, and what that port lets through.
  MidiPortId port{};
  PortSwitches switches;
  /// Going out, it is for a controller's light or motor, and is no note or command.
  bool is_feedback = false;

  /// Clock or transport.
  [[nodiscard]] bool is_sync() const {
    return kind >= MidiKind::position && kind <= MidiKind::stop;
  }
  /// Of a Song Position message: how far it is from the song's start.
  [[nodiscard]] int sixteenths() const { return number + 128 * value; }
  /// Of the pitch wheel, from -1 to 1.
  [[nodiscard]] float bend() const;
  /// The message as it is sent. Real-time safe.
  [[nodiscard]] FixedVector<std::uint8_t, 6> bytes() const;
  /// For the user to read: `channel 10  note C2 (36) velocity 100`.
  [[nodiscard]] std::string describe() const;
};

/// A message at its place in an audio buffer.
struct FramedMidi {
  MidiMessage message;
  /// Counted from the buffer's first frame.
  std::size_t frame = 0;
};

/// The MIDI of one audio buffer, in one direction.
using MidiBuffer = FixedVector<FramedMidi, 1024>;

/// Finds the messages in one packet's bytes. Junk, other kinds, other SysEx and what is cut short
/// are passed over, and a note-on of no velocity comes out as a note-off. Real-time safe.
class MidiParser {
 public:
  /// The message that this byte completes, if any.
  std::optional<MidiMessage> take(std::uint8_t byte);

 private:
  std::optional<MidiMessage> end_sysex();

  /// The first bytes of a SysEx message that is under way.
  std::optional<FixedVector<std::uint8_t, 5>> sysex_;
  /// The message under way, whose status a next one may leave out.
  std::optional<MidiMessage> running_;
  std::size_t data_read_ = 0;
};

/// All the messages of a packet that arrived at `seconds`. Allocates.
std::vector<MidiMessage> parse_midi(std::span<const std::uint8_t> packet, double seconds);

}  // namespace hexdrum
