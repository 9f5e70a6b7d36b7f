#pragma once

#include <algorithm>
#include <cmath>
#include "engine/dsp/colour_chain.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// One half of a filter knob as on a DJ mixer: a low-pass to the left, or a high-pass to the right.
///
/// Each fades in and out in its own time, so however fast the knob crosses its centre, the one that
/// it leaves rings out.
template <Pass Kind>
class Sweep {
 public:
  /// `depth` is how far the knob is turned to this side. It, `resonance` and `band`, which makes a
  /// band-pass of it, are from 0 to 1.
  void set(float depth, float resonance, float band, SampleRate rate) {
    // Even wide open a filter changes the sound a little, so the first of the travel fades it in.
    goal_wet_ = std::min(1.0F, 20 * depth);
    if (!on()) return;
    const float hz = Kind == Pass::low ? 20'000 * std::exp2(-8 * depth) : 20 * std::exp2(9 * depth);
    const float sharpness = std::exp2(3.3F * resonance);
    // The peak rises by 20 dB, so the rest gives way a little.
    goal_ = {integrator_gain(hz, rate), 1 / (1.1F * sharpness),
             (1 - band) / std::sqrt(std::sqrt(sharpness)), band * std::sqrt(sharpness)};
  }
  /// For the start of a note, where there is nothing to fade from.
  void start() {
    wet_.start(goal_wet_);
    now_ = goal_;
  }

  /// It begins to fade in with the next block.
  [[nodiscard]] bool joins() const { return goal_wet_ > 0 && wet_.value() == 0; }

  /// For one block.
  ColourChain::Filtering next(SampleRate rate) {
    if (!on()) return {};
    const Tuning from = joins() ? goal_ : now_;
    now_ = goal_;
    const Shares before = shares_of(from, wet_.value());
    const Shares after = shares_of(now_, wet_.follow(goal_wet_, rate));
    return {Slope::between(from.g, now_.g), Slope::between(from.damping, now_.damping),
            Slope::between(before.input, after.input), Slope::between(before.band, after.band),
            Slope::between(before.low, after.low)};
  }

 private:
  struct Tuning {
    float g = 0;
    float damping = 1;
    float gain = 1;
    float band_gain = 0;
  };
  struct Shares {
    float input = 1;
    float band = 0;
    float low = 0;
  };

  [[nodiscard]] bool on() const { return goal_wet_ > 0 || wet_.value() > 0; }

  /// A high-pass is the input less the band and the low.
  static Shares shares_of(const Tuning& tuning, float wet) {
    const float gain = wet * tuning.gain;
    const float band = wet * tuning.band_gain;
    return Kind == Pass::low ? Shares{1 - wet, band, gain}
                             : Shares{1 - wet + gain, band - gain, -gain};
  }

  float goal_wet_ = 0;
  Lag wet_;
  Tuning now_;
  Tuning goal_;
};

}  // namespace hexdrum
