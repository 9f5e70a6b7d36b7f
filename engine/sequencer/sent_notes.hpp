#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include "engine/base/midi.hpp"
#include "engine/sequencer/event.hpp"
#include "engine/song/song.hpp"

namespace hexdrum {

/// The note that a hit is sent as. On the drum channel another note would be another drum, so a
/// tuned drum keeps its own there.
inline std::uint8_t sent_note(const Track& track, const Hit& hit, int channel) {
  const bool one_drum = channel == drum_channel && !track.plays_pitches();
  return one_drum ? static_cast<std::uint8_t>(track.note()) : hit.pitch;
}

/// Turns events into note-ons and note-offs, for a port and for a file alike, so that no note of a
/// channel overlaps itself. Real-time safe.
class SentNotes {
 public:
  /// Gives `send` the messages for a start. One that comes with the same note's is left out.
  template <class Send>
  void start(const Event& event, std::uint8_t channel, std::uint8_t note, Send send) {
    Holder& holder = holders_[channel - 1U][note];
    if (holder.note_id != 0 && holder.frame == event.frame) return;
    if (holder.note_id != 0) send(MidiMessage{MidiKind::note_off, channel, note, 0});
    holder = {event.note_id, event.frame};
    send(MidiMessage{MidiKind::note_on, channel, note, event.hit.midi_velocity()});
  }

  template <class Send>
  void release(const Event& event, std::uint8_t channel, Send send) {
    auto& holders = holders_[channel - 1U];
    auto* const holder = std::ranges::find(holders, event.note_id, &Holder::note_id);
    if (holder == holders.end()) return;
    *holder = {};
    send(MidiMessage{MidiKind::note_off, channel,
                     static_cast<std::uint8_t>(holder - holders.begin()), 0});
  }

 private:
  struct Holder {
    std::uint32_t note_id = 0;
    double frame = 0;
  };

  /// By channel and note.
  std::array<std::array<Holder, highest_pitch + 1>, midi_channels> holders_{};
};

}  // namespace hexdrum
