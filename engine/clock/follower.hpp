#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "engine/base/midi.hpp"
#include "engine/clock/tick_tracker.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/song/sync.hpp"

namespace hexdrum {

/// When a block is being made, on the clock that stamps MIDI input.
struct BlockTime {
  double now_seconds = 0;
  double heard_seconds = 0;
};

/// Ties a Playback to an outside MIDI master, or leaves it alone. Real-time safe.
///
/// It follows phase: at every block it sets the beat to where the master will be when that block is
/// heard. So it cannot drift, and the latency is allowed for.
class Follower {
 public:
  explicit Follower(Playback& playback) : playback_(playback) {}

  void configure(const SyncSettings& settings);

  /// The performer's own play and stop. Following a tempo, playing waits for the next tick.
  void play(Beats count_in = {});
  void stop();

  /// Call it before each block. `next` gives the oldest message not yet given, if there is one.
  template <class Next>
  void steer(BlockTime time, Next next) {
    // With a positive offset, messages wait until the song has caught up with them.
    const double master_seconds = time.heard_seconds - settings_.offset_ms / 1000;
    for (int budget = 64; budget > 0; --budget) {
      if (!waiting_) waiting_ = next();
      if (!waiting_ || (settings_.offset_ms > 0 && waiting_->seconds > master_seconds)) break;
      receive(*waiting_);
      waiting_.reset();
    }
    follow(master_seconds, std::min(time.now_seconds, master_seconds));
  }

  [[nodiscard]] Lock lock() const;
  /// The master's tempo, held still enough to read. Empty unless it is being followed.
  [[nodiscard]] std::optional<double> shown_tempo_bpm() const;

 private:
  enum class Armed : std::uint8_t { no, by_master, by_performer };

  [[nodiscard]] bool follows_tempo() const { return settings_.follow && settings_.follow_tempo; }
  [[nodiscard]] bool follows_transport() const {
    return settings_.follow && settings_.follow_transport;
  }
  [[nodiscard]] bool ticks_arriving() const;
  /// The song position of the master's next tick.
  [[nodiscard]] std::int64_t master_next_tick() const;

  void receive(const MidiMessage& message);
  void receive_tick(double seconds);
  void locate(std::int64_t tick);
  void run();
  void follow(double master_seconds, double arrived_seconds);

  Playback& playback_;
  SyncSettings settings_;
  TickTracker ticks_;
  std::optional<MidiMessage> waiting_;
  double arrived_seconds_ = 0;
  double shown_tempo_bpm_ = 0;

  /// The master's transport is tracked even when it is not followed, to be able to join it.
  bool master_running_ = false;
  /// While it waits for a tick, that tick's position. Once running, its position less its number.
  std::optional<std::int64_t> master_waits_at_ = 0;
  std::int64_t master_shift_ = 0;

  Armed armed_ = Armed::no;
  std::optional<double> armed_since_seconds_;
  /// The song's position in ticks, less the tracker's. Empty until the two are tied.
  std::optional<std::int64_t> shift_;
};

}  // namespace hexdrum
