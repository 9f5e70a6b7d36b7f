#include "engine/audio_thread/midi_input.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {
namespace {

/// A port that has not ticked for this long lets another have the clock.
constexpr double handover_seconds = 0.25;
/// A master that changes program on the bar line means that bar, though the message comes this much
/// after it.
constexpr double program_grace_beats = 0.25;
/// A flood of notes is spread over blocks.
constexpr int messages_per_block = 32;

}  // namespace

void MidiInput::receive(std::span<const FramedMidi> messages, FrameNumber first_frame) {
  for (const auto& [message, frame] : messages) {
    // A key that is held must always be able to end, whatever we have sent.
    if (!message.is_sync() && message.kind != MidiKind::note_off && echoes_.is_echo(message))
      continue;
    if (!queues_.midi_seen.push_copy(message)) queues_.midi_seen_overflowed = true;
    if (message.is_sync()) {
      const bool wanted =
          message.kind == MidiKind::tick ? message.switches.clock : message.switches.transport;
      if (wanted && !sync_.full()) sync_.push_back(message);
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

std::optional<MidiMessage> MidiInput::next_sync() {
  while (!sync_.empty()) {
    const MidiMessage message = sync_[0];
    sync_.erase(sync_.begin());
    const bool has_the_clock = last_tick_ && message.port == last_tick_->port;
    if (echoes_.is_echo(message, has_the_clock ? follower_.next_tick_seconds() : std::nullopt))
      continue;
    if (message.kind != MidiKind::tick) return message;
    // Two clocks at once would double the tempo, so the first port to tick keeps it while it ticks.
    if (has_the_clock || !last_tick_ || message.seconds > last_tick_->seconds + handover_seconds)
      return last_tick_ = message;
  }
  return std::nullopt;
}

void MidiInput::play_due(BlockTime time) {
  follower_.steer(time, [this] { return next_sync(); });
  const FrameNumber end = playback_.frame() + static_cast<FrameNumber>(block_frames);
  for (int budget = messages_per_block; budget > 0 && !waiting_.empty() && waiting_[0].frame < end;
       --budget) {
    play(waiting_[0], time);
    waiting_.erase(waiting_.begin());
  }
}

void MidiInput::change_program(const MidiMessage& message, BlockTime time) {
  const Song& song = *playback_.arrangement().song;
  if (!message.switches.controls || message.number >= song.patterns.size() ||
      (program_channel_ != 0 && std::cmp_not_equal(message.channel, program_channel_)))
    return;
  const double since_beats =
      (time.heard_seconds - message.seconds) * playback_.timeline().tempo_bpm() / 60;
  playback_.launch(song.patterns[message.number].id, quantum_,
                   program_grace_beats + std::max(0.0, since_beats));
}

void MidiInput::play(const Waiting& due, BlockTime time) {
  const MidiMessage& message = due.message;
  if (message.kind == MidiKind::program) change_program(message, time);
  // What lets go always goes through, in case it went down before it was mapped or switched off.
  const bool lets_go =
      message.kind == MidiKind::note_off || message.kind == MidiKind::port_lost ||
      (message.kind == MidiKind::control && message.number == sustain_pedal && message.value < 64);
  if (!lets_go) {
    const auto source = source_of(message);
    if (!source || !message.switches.notes) return;
    if (message.switches.controls && (learning_ || mapped_by_settings_[source->index()] ||
                                      playback_.arrangement().maps(*source)))
      return;
  }
  const auto offset =
      static_cast<std::size_t>(std::max<FrameNumber>(0, due.frame - playback_.frame()));
  notes_.key(message, offset, time.heard_seconds - message.seconds);
}

}  // namespace hexdrum
