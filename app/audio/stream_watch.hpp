#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "engine/instrument/devices.hpp"

namespace hexdrum {

/// Judges a stream by the frames that it takes, because a driver does not always say when one has
/// died. When a server stalls the callbacks stop, and when an ALSA card is unplugged they race.
class StreamWatch {
 public:
  static constexpr std::string_view stopped = "stopped playing";
  static constexpr std::string_view racing = "is no longer there";

  StreamWatch() = default;
  StreamWatch(const AudioChoice& actual, double now_seconds, std::uint64_t frames);

  /// Call it several times a second, with the count of frames played.
  std::optional<std::string_view> fault(double now_seconds, std::uint64_t frames);

 private:
  double rate_hz_ = 1;
  double buffer_seconds_ = 0;
  double checked_seconds_ = 0;
  std::uint64_t frames_ = 0;
  double deadline_seconds_ = 0;
  /// How many have found it playing.
  std::int64_t busy_looks_ = 0;
  /// How far the frames have run ahead of the clock.
  double lead_seconds_ = 0;
};

}  // namespace hexdrum
