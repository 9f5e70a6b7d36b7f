#pragma once

#include <atomic>
#include <cstdint>
#include <span>

#include "app/callback/callback_midi.hpp"
#include "app/callback/callback_wait.hpp"
#include "app/callback/heard_clock.hpp"
#include "app/callback/input_delay.hpp"
#include "app/callback/midi_inbox.hpp"
#include "app/callback/midi_outbox.hpp"
#include "engine/audio_thread/engine.hpp"
#include "engine/clock/buffer_clock.hpp"

namespace hexdrum {

/// The engine, and whoever's turn it is to run it: the current stream's callback, or with no
/// device a thread that throws the sound away. A callback that finds it taken gives silence and
/// never waits.
class EngineRunner {
 public:
  /// Tells the current stream from older ones, whose callbacks may go on coming.
  enum class Ticket : std::uint32_t {};

  enum class Pace : bool { real_time, any };

  EngineRunner() {
    queues_.reports.touch_memory();
    queues_.output.touch_memory();
  }

  EngineQueues& queues() { return queues_; }
  /// Of all the threads around the engine.
  const std::shared_ptr<Activity>& activity() { return activity_; }
  /// For MIDI ports that have threads of their own.
  MidiInbox& midi_inbox() { return midi_inbox_; }
  MidiOutbox& midi_outbox() { return midi_outbox_; }

  /// Allocates. Call it before the stream starts, with the best guess at its latency.
  Ticket begin_stream(double rate_hz, double latency_seconds, Pace pace = Pace::real_time);
  void end_stream() {
    ++current_;
    knows_latency_ = false;
    wait_.note_stream_ended();
  }

  /// Any thread. Which of the stream's pairs lead somewhere, and which the metronome is for.
  void set_routing(OutputPairs live, OutputPair metronome) {
    live_pairs_ = live;
    metronome_pair_ = metronome;
  }

  /// Audio thread. The channels come in pairs, but a lone one gets the middle of the main pair.
  /// Callbacks that race, as they do once a card is unplugged, get silence and leave the song where
  /// it is. Returns whether the engine ran, and `midi` with it.
  bool fill(Ticket ticket, std::span<float> output, unsigned channels,
            CallbackMidi* midi = nullptr) noexcept HEXDRUM_REALTIME;

  /// Audio thread, between buffers. The driver says that the next frame to be filled will be heard
  /// this long from now.
  void report_queued(Ticket ticket, double seconds) noexcept HEXDRUM_REALTIME;
  /// Any thread. For a server that knows its latency exactly, and so needs no `report_queued`.
  void set_latency(Ticket ticket, double seconds);
  /// Any thread. The device ran out of sound.
  void report_dropout(Ticket ticket);

  /// Session thread, every 10 ms or so. If no callbacks are coming, it runs the engine up to now,
  /// so that edits are taken and the song keeps its place.
  void run_if_unheard();

  /// Any thread.
  [[nodiscard]] std::uint64_t frames_played() const { return frames_played_; }
  [[nodiscard]] std::uint64_t dropouts() const { return dropouts_; }
  /// From when a buffer is due until it is heard.
  [[nodiscard]] double latency_seconds() const { return latency_seconds_; }
  /// False while that is still the guess that the stream began with.
  [[nodiscard]] bool knows_latency() const { return knows_latency_; }
  [[nodiscard]] float load() const { return load_; }

 private:
  [[nodiscard]] bool is_current(Ticket ticket) const { return ticket == Ticket{current_.load()}; }
  BufferTime time_buffer(double began_seconds, double buffer_seconds);
  void process(std::span<float> interleaved, std::size_t pair_count, BufferTime time,
               CallbackMidi* midi = nullptr);
  void fill_mono(std::span<float> output, BufferTime time);

  EngineQueues queues_;
  std::shared_ptr<Activity> activity_ = std::make_shared<Activity>();
  MidiInbox midi_inbox_{activity_};
  MidiOutbox midi_outbox_;
  std::atomic_flag taken_;
  std::atomic<std::uint32_t> current_{0};
  CallbackWait wait_;

  /// These belong to whoever set `taken_`.
  double rate_hz_ = 48'000;

  Engine engine_{queues_, rate_hz_};
  MidiBuffer midi_in_;
  MidiBuffer midi_out_;
  BufferClock clock_;
  HeardClock heard_clock_;
  InputDelay input_delay_;
  /// Of the current stream.
  double played_seconds_ = 0;
  double rendered_until_seconds_ = 0;
  bool paced_ = true;
  double called_seconds_ = 0;
  /// How far the callbacks have run ahead of the clock.
  double lead_seconds_ = 0;

  std::atomic<double> latency_seconds_{0};
  std::atomic<OutputPairs> live_pairs_{only_main_pair};
  std::atomic<OutputPair> metronome_pair_{OutputPair::main};
  std::atomic<bool> knows_latency_{false};
  std::atomic<bool> dropped_out_{false};

  std::atomic<std::uint64_t> frames_played_{0};
  std::atomic<std::uint64_t> dropouts_{0};
  std::atomic<float> load_{0};
};

}  // namespace hexdrum
