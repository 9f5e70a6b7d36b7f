#include "engine/audio_thread/midi_input.hpp"

#include <algorithm>

namespace hexdrum {
namespace {

/// A port that has not ticked for this long lets another have the clock.
constexpr double handover_seconds = 0.25;
/// A flood of notes is spread over blocks.
constexpr int messages_per_block = 32;

}  // namespace

void MidiInput::receive(std::span<const FramedMidi> messages, FrameNumber first_frame) {
  for (const auto& [message, frame] : messages) {
    if (!queues_.midi_seen.push_copy(message)) queues_.midi_seen_overflowed = true;
    if (message.is_sync()) {
      receive_sync(message);
      continue;
    }
    if (waiting_.full()) {
      // What is thrown away may hold note-offs.
      waiting_.clear();
      notes_.release_midi_keys();
    }
    // The block that holds the buffer's first frames may have been rendered in the call before.
    // So everything is one block late, and the delay is the same whatever the buffer's size.
    const FrameNumber due = first_frame + static_cast<FrameNumber>(frame + block_frames);
    waiting_.insert(std::ranges::upper_bound(waiting_, due, {}, &Waiting::frame), {message, due});
  }
}

/// Two clocks at once would double the tempo, so the first port to tick keeps it while it ticks.
void MidiInput::receive_sync(const MidiMessage& message) {
  if (message.kind == MidiKind::tick) {
    if (last_tick_ && message.port != last_tick_->port &&
        message.seconds <= last_tick_->seconds + handover_seconds)
      return;
    last_tick_ = message;
  }
  if (!sync_.full()) sync_.push_back(message);
}

void MidiInput::play_due(BlockTime time) {
  follower_.steer(time, [&]() -> std::optional<MidiMessage> {
    if (sync_.empty()) return std::nullopt;
    const MidiMessage oldest = sync_[0];
    sync_.erase(sync_.begin());
    return oldest;
  });
  const FrameNumber end = playback_.frame() + static_cast<FrameNumber>(block_frames);
  for (int budget = messages_per_block; budget > 0 && !waiting_.empty() && waiting_[0].frame < end;
       --budget) {
    play(waiting_[0], time);
    waiting_.erase(waiting_.begin());
  }
}

void MidiInput::play(const Waiting& due, BlockTime time) {
  const MidiMessage& message = due.message;
  const Arrangement& arrangement = playback_.arrangement();
  if (message.kind == MidiKind::program) {
    if (message.number < arrangement.song->patterns.size())
      playback_.launch(arrangement.song->patterns[message.number].id, quantum_);
    return;
  }
  // A note-off always goes through, in case its note began before the key was mapped.
  const bool may_be_mapped = message.kind == MidiKind::note_on || message.kind == MidiKind::control;
  if (may_be_mapped && (learning_ || arrangement.maps(source_of(message)))) return;
  const auto offset =
      static_cast<std::size_t>(std::max<FrameNumber>(0, due.frame - playback_.frame()));
  notes_.key(message, offset, time.heard_seconds - message.seconds);
}

}  // namespace hexdrum
