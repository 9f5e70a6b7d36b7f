#pragma once

#include <cstddef>

#include "engine/base/parameter.hpp"
#include "engine/dsp/smoothed_settings.hpp"
#include "engine/dsp/sweep.hpp"
#include "engine/effects/compressor.hpp"
#include "engine/effects/limiter.hpp"

namespace hexdrum {

/// What the whole mix goes through: a sweep filter, a compressor, a level, then the limiter.
class Master {
 public:
  static ParameterTable parameters();

  /// Allocates. The rest is real-time safe.
  explicit Master(SampleRate rate, const Settings& settings = initial_settings(parameters()));

  void set(std::size_t index, double value) { settings_.set(index, value); }
  /// Takes the new settings at once, for when nothing sounds.
  void settle();
  StereoBlock operator()(const StereoBlock& mix);

  [[nodiscard]] float duck_recover_seconds() const;
  [[nodiscard]] const Limiter& limiter() const { return limiter_; }

 private:
  void tune();

  SampleRate rate_;
  SmoothedSettings settings_;
  Sweep left_sweep_;
  Sweep right_sweep_;
  /// The level, times the compressor's makeup.
  Ramped gain_;
  Compressor compressor_;
  Limiter limiter_;
};

}  // namespace hexdrum
