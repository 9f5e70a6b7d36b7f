#pragma once

#include <atomic>
#include <cstdint>
#include <span>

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

  EngineQueues& queues() { return queues_; }
  /// For MIDI ports that have threads of their own.
  MidiInbox& midi_inbox() { return midi_inbox_; }
  MidiOutbox& midi_outbox() { return midi_outbox_; }

  /// Allocates. Call it before the stream starts.
  Ticket begin_stream(double rate_hz, double latency_seconds, Pace pace = Pace::real_time);
  void end_stream() { ++current_; }

  /// Callbacks that race, as they do once a card is unplugged, get silence and leave the song where
  /// it is.
  /// Audio thread. A device of one channel gets the middle of the two.
  void fill(Ticket ticket, std::span<float> output, unsigned channels,
            bool dropped_out) noexcept HEXDRUM_REALTIME;

  /// Session thread, every 10 ms or so. If no callbacks are coming, it runs the engine up to now,
  /// so that edits are taken and the song keeps its place.
  void run_if_unheard();

  /// Any thread.
  [[nodiscard]] std::uint64_t frames_played() const { return frames_played_; }
  [[nodiscard]] std::uint64_t dropouts() const { return dropouts_; }
  [[nodiscard]] double latency_seconds() const { return latency_seconds_; }
  [[nodiscard]] float load() const { return load_; }

 private:
  void process(std::span<float> interleaved, BufferTime time);
  void fill_mono(std::span<float> output, BufferTime time);

  EngineQueues queues_;
  MidiInbox midi_inbox_;
  MidiOutbox midi_outbox_;
  std::atomic_flag taken_;
  std::atomic<std::uint32_t> current_{0};

  /// These belong to whoever set `taken_`.
  double rate_hz_ = 48'000;

  Engine engine_{queues_, rate_hz_};
  MidiBuffer midi_in_;
  MidiBuffer midi_out_;
  BufferClock clock_;
  double rendered_until_seconds_ = 0;
  bool paced_ = true;
  double called_seconds_ = 0;
  /// How far the callbacks have run ahead of the clock.
  double lead_seconds_ = 0;

  std::atomic<double> latency_seconds_{0};
  std::atomic<double> heard_until_seconds_{0};
  std::atomic<std::uint64_t> frames_played_{0};
  std::atomic<std::uint64_t> dropouts_{0};
  std::atomic<float> load_{0};
};

}  // namespace hexdrum
