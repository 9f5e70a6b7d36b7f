#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "engine/instrument/devices.hpp"

namespace hexdrum {

/// Judges whether a stream needs a larger buffer than it has.
class BufferGrowth {
 public:
  enum class Cause : bool {
    dropouts,
    /// A server behind ALSA takes at most our whole queue in each of its cycles. If its cycle is
    /// longer than the queue, the song plays too slowly.
    slowness
  };
  struct Advice {
    unsigned buffer_frames = 0;
    Cause cause = Cause::dropouts;
  };
  /// The engine's totals so far.
  struct Counts {
    double now_seconds = 0;
    std::uint64_t frames = 0;
    std::uint64_t dropouts = 0;
  };

  BufferGrowth() = default;
  /// Dropouts do not overrule a buffer that the user has chosen, but a wrong tempo does.
  BufferGrowth(AudioChoice actual, bool buffer_is_chosen, Counts counts);

  /// Call it several times a second.
  std::optional<Advice> advise(Counts counts);

 private:
  bool drops_out_repeatedly(Counts counts);
  /// The share of its true speed, if the stream has been slow for a while.
  std::optional<double> slow_speed(Counts counts);

  AudioChoice actual_;
  bool buffer_is_chosen_ = false;
  Counts last_;
  double deaf_until_seconds_ = 0;
  std::vector<double> dropout_seconds_;
  Counts window_start_;
  std::optional<double> slow_before_;
  /// How many in a row have been as slow as the one before.
  int slow_windows_ = 0;
};

}  // namespace hexdrum
