#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include "app/callback/midi_outbox.hpp"
#include "app/midi/port_keeper.hpp"
#include "app/midi/unfinished.hpp"

namespace hexdrum {

/// Sends the engine's MIDI, each message at its deadline. It knows which notes each output holds,
/// so none is left hanging by an overflow, a port that is dropped, or the end of the program.
class MidiSender {
 public:
  explicit MidiSender(MidiOutbox& outbox) : outbox_(outbox) {}

  /// Sends what is due, and returns the next deadline, or infinity. `notice_seconds` is how long
  /// before its deadline a message is sure to have been found in the outbox.
  double send_due(double now_seconds, const MidiOutputs& outputs, double notice_seconds = 0);
  [[nodiscard]] bool holds_notes() const {
    return std::ranges::any_of(outputs_, &Unfinished::holds_notes, &Output::unfinished);
  }
  /// Ends every note, and stops the followers.
  void finish() { switch_outputs({}); }

 private:
  struct Output {
    std::shared_ptr<MidiPort> port;
    Unfinished unfinished;
  };

  void switch_outputs(const MidiOutputs& outputs);
  void end_notes();

  MidiOutbox& outbox_;
  std::vector<Output> outputs_;
  /// By deadline, and in order of arrival where those are equal.
  std::multimap<double, MidiMessage> waiting_;
};

}  // namespace hexdrum
