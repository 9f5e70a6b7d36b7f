#pragma once

#include <cstddef>

#include "engine/base/parameter.hpp"
#include "engine/dsp/delay_line.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothed_settings.hpp"
#include "engine/dsp/soft_limiter.hpp"
#include "engine/effects/pitch_shifter.hpp"
#include "engine/effects/reverb_network.hpp"

namespace hexdrum {

/// The shimmer reverb, after Brian Eno's effect and Steven Yi's study of it.
///
///     send > pre-delay > + > DC blocker > soft limiter > reverb > output
///                        ^                                 |
///                        +-- feedback < bloom < pitch shift +
class ShimmerBus {
 public:
  static ParameterTable parameters();

  /// Allocates. The rest is real-time safe.
  explicit ShimmerBus(SampleRate rate, const Settings& settings = initial_settings(parameters()),
                      Paging paging = Paging::at_once);

  void set(std::size_t index, double value) { settings_.set(index, value); }
  /// Writes the next block of the tail, or returns false if there is none. Idle, it costs nothing.
  /// `ducking` is how hard the ducking track is pressing, from 0 to 1.
  bool process(const Block& send, const Block& ducking, StereoBlock& output);
  /// Holds the tail as it is, and lets nothing new in.
  void freeze(bool on) { freezes_ = on; }
  [[nodiscard]] bool sounding() const { return blocks_to_sleep_ > 0; }

 private:
  void tune();

  SampleRate rate_;
  SmoothedSettings settings_;
  DelayLine predelay_;
  FadingTap predelay_tap_;
  Filter dc_blocker_;
  SoftLimiter limiter_;
  ReverbNetwork reverb_;
  PitchShifter shifter_;
  DelayLine bloom_;
  FadingTap bloom_tap_;
  /// Follows the peaks of the tail, and turns the feedback down when they near full scale.
  float tail_level_ = 0;
  float feedback_ = 0;
  bool freezes_ = false;
  float frozen_ = 0;  ///< Glides from 0 to 1.
  std::size_t blocks_to_sleep_ = 0;
};

}  // namespace hexdrum
