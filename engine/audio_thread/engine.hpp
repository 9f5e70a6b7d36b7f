#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "engine/audio_thread/device_layout.hpp"
#include "engine/audio_thread/metronome.hpp"
#include "engine/audio_thread/midi_input.hpp"
#include "engine/audio_thread/midi_output.hpp"
#include "engine/audio_thread/song_changes.hpp"
#include "engine/base/realtime.hpp"
#include "engine/clock/link_follower.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

/// When a buffer is being made, on any steady clock of the caller's.
struct BufferTime {
  double now_seconds = 0;
  /// From now until its first frame is heard.
  double latency_seconds = 0;
};

/// The audio thread's side: commands in, then sequencer, voices and mixer, and reports out.
class Engine {
 public:
  /// Allocates.
  Engine(EngineQueues& queues, double rate_hz);
  /// Allocates, so only while no thread is in `process`. The song keeps its place.
  void set_rate(double rate_hz);

  /// Audio thread, between buffers. It starts with one pair.
  void set_layout(const DeviceLayout& layout) noexcept HEXDRUM_REALTIME;

  /// Audio thread. Fills any number of frames, each with a left and a right for each pair.
  ///
  /// A note in `midi_in` sounds a fixed number of frames after its own. A frame past the end of
  /// the buffer is kept for a later one. Clock and recording go by each message's `seconds`, which
  /// is on the clock of `time`.
  ///
  /// `midi_out` is added to, in order, with each message on the frame of the sound that it goes
  /// with.
  void process(std::span<float> interleaved, std::span<const FramedMidi> midi_in,
               MidiBuffer& midi_out, BufferTime time) noexcept HEXDRUM_REALTIME;

  /// These are for the thread that calls `process`.
  [[nodiscard]] bool playing() const { return playback_.playing(); }
  [[nodiscard]] std::size_t held_notes() const { return playback_.held_notes(); }
  [[nodiscard]] bool sounding() const { return mixer_.sounding(); }
  [[nodiscard]] std::uint64_t installations() const { return changes_.installations(); }
  /// How long the limiter's look-ahead delays the sound.
  [[nodiscard]] std::size_t latency_frames() const { return mixer_.latency_frames(); }

 private:
  Engine(EngineQueues& queues, double rate_hz, std::unique_ptr<Installation> first);
  void take_commands(BlockTime time);
  void perform(const Action& action, BlockTime time);
  void choose_outputs();
  void give(std::span<float> interleaved, std::size_t frames) const;
  void record_output();
  void render_block(BlockTime time);
  void look_ahead();
  void report(double heard_seconds);

  EngineQueues& queues_;
  double rate_hz_;
  Playback playback_;
  LiveNotes notes_{playback_};
  Follower follower_{playback_};
  LinkFollower link_{playback_};
  EchoFilter echoes_;
  MidiInput midi_in_{queues_, playback_, follower_, notes_, echoes_};
  MidiOutput midi_out_{playback_, echoes_};
  Mixer mixer_;
  SongChanges changes_;
  Metronome metronome_;
  const MixBlock* block_ = nullptr;
  DeviceLayout layout_;
  /// The block of each pair, with the metronome if that is sounding there. Null for silence.
  std::array<const StereoBlock*, max_output_pairs> outputs_{};
  StereoBlock with_click_{};
  /// Of that block, and since the engine began.
  std::size_t frames_given_ = block_frames;
  FrameNumber all_frames_given_ = 0;
  Command command_;
  /// It was taken from the queue, and left for the next block.
  bool command_waits_ = false;
  TrackId watched_{};
  EngineReport report_;
  OutputChunk chunk_{};
};

}  // namespace hexdrum
