#pragma once

#include <array>
#include <cstddef>

#include "engine/base/parameter.hpp"
#include "engine/dsp/delay_line.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothed_settings.hpp"
#include "engine/dsp/soft_limiter.hpp"

namespace hexdrum {

/// A stereo echo in time with the song, which bounces from side to side and darkens as it goes.
/// What is sent to one side is first heard again on that side.
class DelayBus {
 public:
  static ParameterTable parameters();

  /// Allocates. The rest is real-time safe.
  DelayBus(SampleRate rate, const Settings& settings, Paging paging = Paging::at_once);

  void set(std::size_t index, double value) { settings_.set(index, value); }
  /// Writes the next block of echoes, or returns false if there are none. Idle, it costs nothing.
  /// `ducking` is how hard the ducking track is pressing, from 0 to 1.
  bool process(const StereoBlock& send, double tempo_bpm, const Block& ducking,
               StereoBlock& output);
  [[nodiscard]] bool sounding() const { return blocks_to_sleep_ > 0; }

 private:
  struct Side {
    DelayLine line;
    FadingTap tap;
    Filter top;
    Filter bottom;
    SoftLimiter limiter;
  };

  void tune();
  void follow_tempo(double tempo_bpm);

  SampleRate rate_;
  SmoothedSettings settings_;
  std::array<Side, 2> sides_;
  std::size_t delay_frames_ = 0;
  double tempo_bpm_ = 0;
  std::size_t steady_blocks_ = 0;
  std::size_t blocks_to_sleep_ = 0;
};

}  // namespace hexdrum
