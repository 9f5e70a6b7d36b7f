#pragma once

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

  bool send_clock = true;
  bool clock_while_stopped = false;
  /// The clock that is sent is later than what is heard by this much.
  double send_offset_ms = 0;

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
};

}  // namespace hexdrum
