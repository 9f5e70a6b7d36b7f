#pragma once

#include <optional>

#include "engine/clock/block_time.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/song/sync.hpp"

namespace hexdrum {

/// Keeps a Playback in phase with the bars of an Ableton Link session. It is told the session's
/// timeline and knows nothing of the network. With no peers it leaves the song to its own clock.
/// Audio thread.
class LinkFollower {
 public:
  explicit LinkFollower(Playback& playback) : playback_(playback) {}

  void configure(const SyncSettings& settings);
  void set_timeline(const LinkTimeline& timeline) { timeline_ = timeline; }

  /// Waits until the session reaches the place in its bar that the song is at.
  void play(Beats count_in);
  void disarm() { count_in_.reset(); }
  /// Call it before each block.
  void steer(BlockTime time);

  [[nodiscard]] bool on() const { return settings_.link; }
  [[nodiscard]] std::size_t peers() const { return on() ? timeline_.peers : 0; }
  [[nodiscard]] bool armed() const { return count_in_.has_value(); }

 private:
  Playback& playback_;
  SyncSettings settings_;
  LinkTimeline timeline_;
  bool steering_ = false;
  /// While it is armed.
  std::optional<Beats> count_in_;
};

}  // namespace hexdrum
