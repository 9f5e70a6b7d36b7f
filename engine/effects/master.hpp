#pragma once

#include <cstddef>

#include "engine/base/parameter.hpp"
#include "engine/dsp/colouring.hpp"
#include "engine/dsp/smoothed_settings.hpp"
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
  StereoBlock filtered(const StereoBlock& mix);
  StereoBlock limited(const StereoBlock& mix);

  SampleRate rate_;
  SmoothedSettings settings_;
  Colouring filter_;
  /// The level, times the compressor's makeup.
  Ramped gain_;
  Compressor compressor_;
  Limiter limiter_;
};

}  // namespace hexdrum
