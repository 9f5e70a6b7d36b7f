#pragma once

#include <array>
#include <bitset>
#include <utility>

#include "engine/base/midi.hpp"

namespace hexdrum {

/// What the machine at the end of an output has been told to begin and not yet to end: its held
/// notes, and its running. Real-time safe.
class Unfinished {
 public:
  void note(const MidiMessage& sent) {
    if (sent.kind == MidiKind::note_on || sent.kind == MidiKind::note_off)
      held_[sent.channel - 1U][sent.number] = sent.kind == MidiKind::note_on && sent.value > 0;
    if (sent.kind == MidiKind::start || sent.kind == MidiKind::resume ||
        sent.kind == MidiKind::stop)
      running_ = sent.kind != MidiKind::stop;
  }

  /// Whether an output with these switches is sent the message. What ends something that it has
  /// begun always goes.
  [[nodiscard]] bool lets_through(const MidiMessage& message, PortSwitches switches) const {
    if (message.is_feedback) return switches.controls;
    if (message.kind == MidiKind::tick) return switches.clock;
    if (message.is_sync())
      return switches.transport || (message.kind == MidiKind::stop && running_);
    return switches.notes ||
           (message.kind == MidiKind::note_off && held_[message.channel - 1U][message.number]);
  }

  [[nodiscard]] bool holds_notes() const { return held_ != decltype(held_)(); }

  /// Calls `send` with a note-off for each held note.
  template <class Send>
  void end_notes(Send send) {
    for (std::uint8_t channel = 1; channel <= midi_channels; ++channel) {
      const std::bitset<128> held = std::exchange(held_[channel - 1U], {});
      for (std::uint8_t number = 0; held.any() && number < 128; ++number) {
        if (held[number]) send(MidiMessage{MidiKind::note_off, channel, number});
      }
    }
  }

  /// The same, and then with Stop if it is running.
  template <class Send>
  void end_all(Send send) {
    end_notes(send);
    if (std::exchange(running_, false)) send(MidiMessage{.kind = MidiKind::stop});
  }

 private:
  std::array<std::bitset<128>, midi_channels> held_;
  bool running_ = false;
};

/// A note that is this late, after a stall, is dropped and not played in a burst.
constexpr double stale_note_seconds = 0.25;

}  // namespace hexdrum
