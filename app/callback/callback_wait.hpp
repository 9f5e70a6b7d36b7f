#pragma once

#include <algorithm>
#include <atomic>

namespace hexdrum {

/// Says when to stop waiting for the next audio callback, and go on with the song unheard.
class CallbackWait {
 public:
  /// Gear that follows our clock is left without ticks for this long.
  static constexpr double short_patience_seconds = 0.25;
  /// For a server that also carries the MIDI. While it is held up so is every program on it, and a
  /// song that went on alone would come back ahead of them.
  static constexpr double long_patience_seconds = 3;

  /// Audio thread. A callback has filled a buffer that lasts until this time.
  void note_buffer(double end_seconds, bool carries_midi) {
    end_seconds_ = end_seconds;
    carries_midi_ = carries_midi;
  }
  /// Any thread.
  void note_stream_ended() { carries_midi_ = false; }

  /// For one thread, which asks again and again.
  bool is_over(double now_seconds) {
    const double end_seconds = end_seconds_;
    if (end_seconds != awaited_since_seconds_) {
      awaited_since_seconds_ = end_seconds;
      waited_seconds_ = 0;
    }
    // If this thread was held up, so perhaps was the callback's, and only a little of it counts.
    waited_seconds_ +=
        std::clamp(now_seconds - std::max(asked_seconds_, end_seconds), 0.0, longest_look_seconds);
    asked_seconds_ = now_seconds;
    return end_seconds == 0 ||
           waited_seconds_ >= (carries_midi_ ? long_patience_seconds : short_patience_seconds);
  }

 private:
  static constexpr double longest_look_seconds = 0.05;

  /// 0 until the first callback.
  std::atomic<double> end_seconds_{0};
  std::atomic<bool> carries_midi_{false};

  double awaited_since_seconds_ = 0;
  double waited_seconds_ = 0;
  double asked_seconds_ = 0;
};

}  // namespace hexdrum
