#pragma once

#include <array>
#include <bitset>
#include <map>

#include "app/callback/midi_outbox.hpp"
#include "app/midi/port_keeper.hpp"

namespace hexdrum {

/// Sends the engine's MIDI, each message at its deadline. It knows which notes each output holds,
/// so none is left hanging by an overflow, a port that is dropped, or the end of the program.
class MidiSender {
 public:
  explicit MidiSender(MidiOutbox& outbox) : outbox_(outbox) {}

  /// Sends what is due, and returns the next deadline, or infinity.
  double send_due(double now_seconds, const MidiOutputs& outputs);
  /// Ends every note, and stops the followers. Returns whether there was anything to send.
  bool finish();

 private:
  void send(const MidiMessage& message);
  void end_notes(MidiPort& port) const;
  void switch_outputs(const MidiOutputs& outputs);

  MidiOutbox& outbox_;
  MidiOutputs outputs_;
  /// By deadline, and in order of arrival where those are equal.
  std::multimap<double, MidiMessage> waiting_;
  std::array<std::bitset<128>, midi_channels> held_;
  bool running_ = false;
};

}  // namespace hexdrum
