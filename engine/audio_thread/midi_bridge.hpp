#pragma once

#include <span>

#include "engine/clock/follower.hpp"
#include "engine/clock/leader.hpp"
#include "engine/queues/engine_queues.hpp"
#include "engine/sequencer/live_notes.hpp"

namespace hexdrum {

/// MIDI on the audio thread: what comes in steers and plays the song, and what is played goes out
/// with the moment at which it is heard.
class MidiBridge {
 public:
  MidiBridge(EngineQueues& queues, Playback& playback, LiveNotes& notes)
      : queues_(queues), playback_(playback), notes_(notes), follower_(playback) {}

  /// Until this is first called, nothing is sent.
  void configure(const action::SetSync& sync);
  Follower& follower() { return follower_; }

  void before_block(BlockTime time);
  void after_block(std::span<const Event> events, BlockTime time);
  /// Tells every channel to fall silent, after whatever is on its way.
  void panic() { panicking_ = true; }

 private:
  void send(const MidiMessage& message);

  EngineQueues& queues_;
  Playback& playback_;
  LiveNotes& notes_;
  Follower follower_;
  Leader leader_;
  bool sends_ = false;
  bool panicking_ = false;
};

}  // namespace hexdrum
