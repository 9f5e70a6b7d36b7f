#pragma once

#include "engine/dsp/block.hpp"

namespace hexdrum {

/// A block's time, half a block late. What lies after that is not known until the next block.
struct TruePeaks {
  float end_of_last_block = 0;
  float start_of_this_block = 0;
};

/// No peak between samples is more than this many times the highest sample nearby.
constexpr float most_true_peak_ratio = 3;

/// Finds the peaks between samples, which a converter or a codec will make, by interpolating to
/// eight times the rate (as ITU-R BS.1770 does to four). It gives zeros, and costs little, where
/// the wave is too smooth for any to lie `headroom` over its samples.
TruePeaks true_peaks(const Block& last, const Block& signal, float headroom);

}  // namespace hexdrum
