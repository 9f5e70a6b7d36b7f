#pragma once

#include <array>
#include "engine/base/parameter.hpp"
#include "engine/dsp/delay_line.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothed_settings.hpp"
#include "engine/effects/reverb_network.hpp"

namespace hexdrum {

/// A small space for drums: the first reflections from its walls, and a short dense tail.
class RoomBus {
 public:
  static ParameterTable parameters();

  /// Allocates. The rest is real-time safe.
  RoomBus(SampleRate rate, const Settings& settings);

  void set(std::size_t index, double value) { settings_.set(index, value); }

  /// Writes the next block, or returns false if it is silent. Idle, it costs nothing. `ducking` is
  /// how hard the ducking track is pressing, from 0 to 1.
  bool process(const Block& send, const Block& ducking, StereoBlock& output);

  [[nodiscard]] bool sounding() const { return blocks_to_sleep_ > 0; }

 private:
  static constexpr std::size_t reflection_count = 12;

  void tune();

  SampleRate rate_;
  SmoothedSettings settings_;
  Filter walls_;
  Filter bottom_;
  DelayLine air_;
  std::array<FadingTap, reflection_count> reflections_;
  FadingTap tail_tap_;
  ReverbNetwork tail_;
  std::size_t blocks_to_sleep_ = 0;
};

}  // namespace hexdrum
