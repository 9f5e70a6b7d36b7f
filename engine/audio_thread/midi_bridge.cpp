#include "engine/audio_thread/midi_bridge.hpp"

#include <utility>

namespace hexdrum {

void MidiBridge::configure(const action::SetSync& sync) {
  sends_ = true;
  follower_.configure(sync.settings);
  follower_.set_resolution(sync.tick_resolution_seconds);
  leader_.configure(sync.settings, playback_);
}

void MidiBridge::before_block(BlockTime time) {
  MidiMessage message;
  follower_.steer(
      time, [&] { return queues_.clock_in.pop(message) ? std::optional(message) : std::nullopt; });
  for (int budget = 32; budget > 0 && queues_.notes_in.pop(message); --budget)
    notes_.key(message, time.heard_seconds - message.seconds);
}

void MidiBridge::after_block(std::span<const Event> events, BlockTime time) {
  if (!sends_) return;
  for (const MidiMessage& message : leader_.lead(playback_, time.heard_seconds)) send(message);
  const double rate_hz = playback_.timeline().rate_hz();
  for (const Event& event : events) {
    if (event.midi_channel == 0) continue;
    const bool start = event.kind == Event::Kind::start;
    send({start ? MidiKind::note_on : MidiKind::note_off, event.midi_channel, event.hit.pitch,
          start ? event.hit.midi_velocity() : std::uint8_t{0},
          time.heard_seconds + static_cast<double>(event.offset) / rate_hz});
  }
  if (!std::exchange(panicking_, false)) return;
  for (std::uint8_t channel = 1; channel <= midi_channels; ++channel) {
    for (const std::uint8_t control : {all_notes_off, all_sound_off}) {
      send({MidiKind::control, channel, control, 0, time.heard_seconds + block_frames / rate_hz});
    }
  }
}

void MidiBridge::send(const MidiMessage& message) {
  if (!queues_.midi_out.push_copy(message)) queues_.midi_out_overflowed = true;
}

}  // namespace hexdrum
