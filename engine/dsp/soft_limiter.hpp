#pragma once

#include <algorithm>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

/// Keeps a feedback loop from running away. It turns a loud signal down as much as a tanh curve
/// that ends at twice full scale would, but by a gain that moves slowly. So it adds no harmonics,
/// and nothing can alias.
class SoftLimiter {
 public:
  Block operator()(const Block& input, SampleRate rate) {
    constexpr float release_seconds = 0.06F;
    // What a curve does to a sine is about what it does to this share of the sine's peak.
    constexpr float typical_share = 0.8F;
    level_ = std::max(peak(input), level_ * (1 - rate.block_seconds() / release_seconds));
    const float x = std::max(inaudible, typical_share * level_ / 2);
    const float before = cut_.value();
    return input * Slope::between(1 - before, 1 - cut_.follow(1 - scalar::saturate(x) / x, rate));
  }

 private:
  float level_ = 0;
  Lag cut_;
};

}  // namespace hexdrum
