#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "engine/song/song.hpp"
#include "engine/song/sync.hpp"

namespace hexdrum {

/// A pattern, or without one the song's own order: its chain, or else its first pattern.
using PatternChoice = std::optional<PatternId>;

struct QueuedLaunch {
  PatternChoice choice;
  PatternId pattern{};
  /// The beat at which the launch was asked for, and the one at which the pattern takes over.
  double asked_beat = 0;
  double beat = 0;
};

/// The engine's report of where it is in the song.
struct Position {
  bool playing = false;
  /// It has been told to play, and waits for the Link session's bar.
  bool armed = false;
  double beat = 0;
  double tempo_bpm = 120;
  Lock lock = Lock::internal;
  std::size_t link_peers = 0;
  PatternChoice chosen;
  PatternId pattern{};  ///< That is playing, or would be.
  double pattern_origin_beat = 0;
  /// Where this song took over from another, and so where its bars are counted from.
  double song_origin_beat = 0;
  /// While the chain is being followed.
  std::optional<std::size_t> chain_entry;
  std::optional<QueuedLaunch> queued;
};

/// The highest levels since the last report.
struct Meters {
  std::array<float, max_tracks> tracks{};  ///< In the song's order.
  std::array<float, bus_groups.size()> buses{};
  float left = 0;
  float right = 0;
  float limiter_gain = 1;
};

/// The latest results of an automaton's stream.
struct StreamHistory {
  static constexpr std::int64_t length = 2048;
  std::bitset<length> results;
  std::int64_t steps = 0;

  [[nodiscard]] bool at(std::int64_t step) const {
    return results[static_cast<std::size_t>(step % length)];
  }
  void push(std::int64_t step, bool result) {
    results[static_cast<std::size_t>(step % length)] = result;
    steps = step + 1;
  }
};

struct Status {
  /// When `position` reaches the ear, on the clock that was given to the engine.
  double heard_seconds = 0;
  Position position;
  Meters meters;
  /// Of the track that is being watched.
  StreamHistory stream;
};

}  // namespace hexdrum
