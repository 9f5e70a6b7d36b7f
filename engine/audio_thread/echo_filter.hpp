#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "engine/base/midi.hpp"

namespace hexdrum {

/// Knows our own MIDI when it comes back, as it does from a machine with soft thru or through a
/// loop of cables. Audio thread.
///
/// A message is an echo if the same one went out a moment ago, and has not yet come back on that
/// port. Ticks are all alike, so they are suspected only on a port that has echoed a Start, Stop,
/// Continue or Song Position, and only at the delay that it had.
class EchoFilter {
 public:
  /// A server may hold a message for a buffer on each leg of its trip.
  void set_buffer(double seconds) { buffer_seconds_ = seconds; }
  void note_sent(const MidiMessage& message);
  /// `master_due_seconds` is when the master on this port is expected to tick, if that is known.
  bool is_echo(const MidiMessage& message, std::optional<double> master_due_seconds = {});

 private:
  struct Sent {
    MidiMessage message;
    /// A bit for each port on which it has come back, or been given up on.
    std::uint32_t settled = ~std::uint32_t{0};
  };
  /// The latest messages, overwritten in a ring.
  struct Recent {
    std::array<Sent, 128> sent;
    std::size_t next = 0;
  };
  struct Port {
    double delay_seconds = 0;
    /// How many more ticks may fail to come back before it is no longer taken to echo.
    int patience = 0;
    /// A tick came when an echo was due, and was taken for the master's.
    bool echo_owed = false;
  };

  /// The oldest that this may be the echo of.
  Sent* original_of(const MidiMessage& message, double longest_delay_seconds);
  bool is_echoed_tick(const MidiMessage& tick, std::optional<double> master_due_seconds);

  Recent sync_;
  Recent others_;
  std::array<Port, max_midi_inputs> ports_;
  double buffer_seconds_ = 0;
};

}  // namespace hexdrum
