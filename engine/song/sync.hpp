#pragma once

#include <cstddef>
#include <cstdint>

namespace hexdrum {

constexpr double most_offset_ms = 500;

/// How the transport is tied to other machines. It belongs to the set-up and not to the song.
struct SyncSettings {
  /// Follows an outside master at all, and in which respects.
  bool follow = false;
  bool follow_tempo = true;
  bool follow_transport = true;
  /// Later than the master by this much, or earlier if negative.
  double offset_ms = 0;

  /// Joins an Ableton Link session, in place of following a MIDI master.
  bool link = false;
  bool link_start_stop = false;

  /// The channel whose program changes launch patterns, or 0 for any.
  int program_channel = 0;

  bool send_clock = true;
  bool clock_while_stopped = false;
  /// The clock that is sent is later than what is heard by this much.
  double send_offset_ms = 0;

  [[nodiscard]] bool follows_midi() const { return follow && !link; }
  friend bool operator==(const SyncSettings&, const SyncSettings&) = default;
};

enum class Lock : std::uint8_t {
  internal,
  /// Following only the transport, at the song's own tempo.
  transport_only,
  no_clock,
  locking,
  locked,
  /// The ticks have gone, and the song plays on at the last tempo.
  lost,
  /// Ableton Link is on, with or without peers.
  link,
};

/// The beat of a Link session, as a straight line.
struct LinkTimeline {
  /// With none, the song keeps its own time.
  std::size_t peers = 0;
  /// Its multiples of the song's bar are the session's bar lines.
  double beat = 0;
  /// When that beat is heard, on the clock that the engine is given.
  double seconds = 0;
  double tempo_bpm = 120;
};

}  // namespace hexdrum
