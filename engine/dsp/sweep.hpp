#pragma once

#include "engine/dsp/filter.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// A low-pass and a high-pass on one knob, as on a DJ mixer: -1 is closed, 0 is off and 1 is thin.
///
/// They are two filters in a row. Each fades in and out in its own time, so however fast the knob
/// crosses its centre, the one that it leaves rings out. One that has faded out costs nothing.
class Sweep {
 public:
  /// `resonance` and `band`, which makes a band-pass of either half, are from 0 to 1.
  void set(float position, SampleRate rate, float resonance = 0, float band = 0);
  /// For the start of a note, where there is nothing to fade from.
  void start();

  [[nodiscard]] bool on() const { return low_.on || high_.on; }
  Block operator()(const Block& input);

 private:
  struct Half {
    bool on = false;
    float goal_wet = 0;
    Lag wet;
    Filter filter;
    Ramped gain;
    Filter band_filter;
    Ramped band_gain;

    /// `depth` is how far the knob is turned to this side, from 0 to 1.
    void set(Pass pass, float depth, float resonance, float band, SampleRate rate);
    void apply(Block& signal, SampleRate rate);
  };

  float position_ = 0;
  float resonance_ = 0;
  float band_ = 0;
  SampleRate rate_;
  Half low_;
  Half high_;
};

}  // namespace hexdrum
