#pragma once

#include <cstdint>

namespace hexdrum {

/// Samples since the engine began. It never stops or jumps.
using FrameNumber = std::int64_t;

/// A straight line between frames and beats. Every conversion is made from one anchor, so nothing
/// accumulates, however long the song plays.
class Timeline {
 public:
  explicit Timeline(double rate_hz = 48'000) : rate_hz_(rate_hz) {}

  [[nodiscard]] double beat_at(double frame) const {
    return beat_ + (frame - frame_) / frames_per_beat();
  }
  [[nodiscard]] double frame_at(double beat) const {
    return frame_ + (beat - beat_) * frames_per_beat();
  }
  [[nodiscard]] double tempo_bpm() const { return tempo_bpm_; }
  [[nodiscard]] double anchor_beat() const { return beat_; }
  [[nodiscard]] double rate_hz() const { return rate_hz_; }

  void anchor(double frame, double beat) {
    frame_ = frame;
    beat_ = beat;
  }
  /// Both of these bend the line at `frame`, without moving the beat that falls there.
  void set_tempo(double frame, double tempo_bpm) {
    anchor(frame, beat_at(frame));
    tempo_bpm_ = tempo_bpm;
  }
  void set_rate(double frame, double rate_hz) {
    anchor(frame, beat_at(frame));
    rate_hz_ = rate_hz;
  }

 private:
  [[nodiscard]] double frames_per_beat() const { return rate_hz_ * 60 / tempo_bpm_; }

  double rate_hz_;
  double tempo_bpm_ = 120;
  double frame_ = 0;
  double beat_ = 0;
};

}  // namespace hexdrum
