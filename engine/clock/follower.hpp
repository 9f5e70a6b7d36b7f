#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "engine/base/midi.hpp"
#include "engine/clock/block_time.hpp"
#include "engine/clock/master_loop.hpp"
#include "engine/clock/tick_tracker.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/song/sync.hpp"

namespace hexdrum {

/// Chases an outside MIDI clock master with a Playback, or leaves that alone. Audio thread.
/// docs/clock-follower.md has the states.
///
/// It is phase-locked: at every block it sets the beat to where the master will be when that block
/// is heard. So it cannot drift, and the latency is allowed for.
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
    notice_dropout(time.heard_seconds);
    // A message waits until the song has caught up with it: with a positive offset, or when it
    // comes with a frame that is later in the buffer.
    const double master_seconds = time.heard_seconds - settings_.offset_ms / 1000;
    const double due_seconds =
        master_seconds +
        (settings_.offset_ms > 0 ? 0 : block_frames / playback_.timeline().rate_hz());
    for (int budget = 64; budget > 0; --budget) {
      if (!waiting_) waiting_ = next();
      if (!waiting_ || waiting_->seconds > due_seconds) break;
      receive(*waiting_);
      waiting_.reset();
    }
    follow(master_seconds, std::min(time.now_seconds, master_seconds));
  }

  /// When the master should tick next, if its grid is known.
  [[nodiscard]] std::optional<double> next_tick_seconds() const {
    return follows_tempo() ? ticks_.next_tick_seconds() : std::nullopt;
  }
  [[nodiscard]] Lock lock() const;
  /// The master's tempo, held still enough to read. Empty unless it is being followed.
  [[nodiscard]] std::optional<double> shown_tempo_bpm() const;

 private:
  enum class Armed : std::uint8_t { no, by_master, by_performer };

  [[nodiscard]] bool follows_tempo() const {
    return settings_.follows_midi() && settings_.follow_tempo;
  }
  [[nodiscard]] bool follows_transport() const {
    return settings_.follows_midi() && settings_.follow_transport;
  }
  [[nodiscard]] bool ticks_arriving() const;
  /// The song position of the master's next tick.
  [[nodiscard]] std::int64_t master_next_tick() const;

  void notice_dropout(double heard_seconds);
  void receive(const MidiMessage& message);
  void receive_tick(double seconds);
  void receive_stop();
  void locate(std::int64_t tick);
  void run();
  void follow(double master_seconds, double arrived_seconds);
  void chase(double position, double ahead_seconds);
  /// The song is where the master is, and both of its loop's ends are known.
  [[nodiscard]] bool in_master_loop() const;
  void wrap_round();
  void check_wrap(std::int64_t number);

  Playback& playback_;
  SyncSettings settings_;
  TickTracker ticks_;
  std::optional<MidiMessage> waiting_;
  double arrived_seconds_ = 0;
  /// When this block should be heard, by the one before.
  double expected_seconds_ = never;
  double shown_tempo_bpm_ = 0;

  /// The master's transport is tracked even when it is not followed, to be able to join it.
  bool master_running_ = false;
  /// The song position of its next tick, from a Stop or a locate until that tick comes.
  std::optional<std::int64_t> master_waits_at_ = 0;
  /// Added to a tick's number, this gives the master's song position.
  std::int64_t master_shift_ = 0;
  double master_stopped_seconds_ = -never;

  Armed armed_ = Armed::no;
  std::optional<double> armed_since_seconds_;
  /// Added to a tick's number, this gives our song position. Empty while the song runs free.
  std::optional<std::int64_t> shift_;

  MasterLoop loop_;
  /// We have gone back to the start of the loop, and the master has said that it does. Either may
  /// come first, and the master's next tick clears both.
  bool wrapped_ = false;
  bool master_wrapped_ = false;
  /// A Stop at the end of the loop is not obeyed until then, as Continue may be on its way.
  std::optional<double> stop_due_seconds_;
};

}  // namespace hexdrum
