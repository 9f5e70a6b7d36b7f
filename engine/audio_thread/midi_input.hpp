#pragma once

#include <bitset>
#include <span>

#include "engine/audio_thread/echo_filter.hpp"
#include "engine/clock/follower.hpp"
#include "engine/queues/engine_queues.hpp"
#include "engine/sequencer/live_notes.hpp"

namespace hexdrum {

/// MIDI on its way into the engine. Clock and transport steer the song as soon as they are known.
/// Notes and program changes wait for their own frame. Audio thread.
class MidiInput {
 public:
  MidiInput(EngineQueues& queues, Playback& playback, Follower& follower, LiveNotes& notes,
            EchoFilter& echoes)
      : queues_(queues), playback_(playback), follower_(follower), notes_(notes), echoes_(echoes) {}

  /// Takes a buffer's messages. The buffer begins at the engine's frame `first_frame`.
  void receive(std::span<const FramedMidi> messages, FrameNumber first_frame);
  /// Acts on what is due in the block that is about to be played.
  void play_due(BlockTime time);

  /// When a program change launches its pattern.
  void set_quantum(Quantum quantum) { quantum_ = quantum; }
  /// 0 is any channel.
  void set_program_channel(int channel) { program_channel_ = channel; }
  void mark_mapped(MidiSource source, bool mapped) { mapped_by_settings_[source.index()] = mapped; }
  /// While a button waits to be learnt, the next key is for that and plays no note.
  void set_learning(bool on) { learning_ = on; }

 private:
  struct Waiting {
    MidiMessage message;
    FrameNumber frame = 0;
  };

  std::optional<MidiMessage> next_sync();
  void change_program(const MidiMessage& message, BlockTime time);
  void play(const Waiting& due, BlockTime time);

  EngineQueues& queues_;
  Playback& playback_;
  Follower& follower_;
  LiveNotes& notes_;
  EchoFilter& echoes_;
  FixedVector<MidiMessage, 256> sync_;
  /// In order of frame.
  FixedVector<Waiting, 1024> waiting_;
  /// The latest tick from the port that has the clock.
  std::optional<MidiMessage> last_tick_;
  Quantum quantum_ = Quantum::bar;
  int program_channel_ = 0;
  std::bitset<MidiSource::count> mapped_by_settings_;
  bool learning_ = false;
};

}  // namespace hexdrum
