#pragma once

#include "engine/dsp/oversampler.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A soft curve at four times the rate, and then the DC that it leaves taken off. Like the
/// `Oversampler` it is one block late. An `amount` is from 0 to 1, and a signal at half scale keeps
/// about its level at any.
class Drive {
 public:
  /// Takes the first block, of which nothing comes out yet. With an `amount` of 0 it can come in
  /// under a note that is sounding.
  void start(const Block& input, float amount, SampleRate rate);
  Block operator()(const Block& input, float amount);

 private:
  struct Gains {
    float input = 1;
    float makeup = 1;
    float wet = 0;

    static Gains at(float amount);
  };

  void centre(Block& shaped);

  /// At the start and the end of the block that is inside the oversampler.
  Gains from_;
  Gains to_;
  float amount_ = 0;
  float last_ = 0;
  float offset_ = 0;
  float offset_per_frame_ = 0;

  alignas(64) Block dry_{};
  Oversampler oversampler_;
};

}  // namespace hexdrum
