#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "engine/dsp/block.hpp"
#include "engine/dsp/slope.hpp"

namespace hexdrum {

struct FeedbackOperator;
struct FilterStride;
struct Ladder;
struct OnePole;
class SincTable;
struct StateVariable;
struct SweptFilter;

/// Peaks that are kept apart until someone asks for the highest, which takes a while to find.
using Peaks = std::array<float, 16>;

struct StereoGain {
  Slope left;
  Slope right;
};

constexpr std::size_t oversampling = 4;
/// A block at four times the rate: its frames, then what lies a quarter of a frame after each, and
/// so on.
using Oversampled = std::array<Block, oversampling>;

/// The inner loops, for one instruction set. Use them through the functions below and the parts
/// that own their state.
struct Kernels {
  std::string_view name;
  Block (*sine)(const Block& phase);
  Block (*saw)(Phase phase);
  Block (*square)(Phase phase);
  Block (*white_noise)(std::uint32_t first);
  Block (*saturate)(const Block& signal);
  void (*mean_curve)(Oversampled& signal, float& last);
  float (*peak)(const Block& signal);
  /// A sum is a block of frames that need not be aligned.
  void (*add)(float* sum, const Block& signal, Slope gain);
  /// Raises `peaks` to the peak of the signals, times the larger first gain. If a sample is not
  /// finite, it changes nothing and returns false.
  bool (*add_stereo)(float* left_sum, float* right_sum, const Block& left, const Block& right,
                     const StereoGain& gain, Peaks& peaks);
  /// Four frames in a row, weighted, for each frame from `first` on. The weights run in a line.
  Block (*interpolate)(const float* first, const std::array<float, 4>& from_weights,
                       const std::array<float, 4>& to_weights);
  Block (*convolve)(const float* first, std::span<const float> weights);
  Block (*resample)(const float* origin, const Block& places, const SincTable& sinc);
  Block (*filter)(StateVariable& filter, const FilterStride& stride, const Block& input);
  void (*pack_24_bits)(std::span<const float> samples, std::uint8_t* bytes);
  /// These take up to `most_side_by_side` parts, and replace the signal of each.
  void (*feedback_operators)(std::span<FeedbackOperator* const> parts);
  void (*swept_filters)(std::span<SweptFilter* const> parts);
  void (*ladders)(std::span<Ladder* const> parts);
  void (*one_poles)(std::span<OnePole* const> parts);
};

constexpr std::size_t most_side_by_side = 32;

/// A sample at a time: what each kernel means, and what runs where there is nothing faster.
extern const Kernels scalar_kernels;
/// All that this processor can run, from the fastest to the scalar ones.
std::vector<const Kernels*> runnable_kernels();
/// The fastest, chosen before `main`.
extern const Kernels* const kernels;

/// Phases are in cycles, and may be up to a million either way.
inline Block sine(const Block& phase) {
  return kernels->sine(phase);
}

/// From -1 to 1, and band-limited as `Edges` tells. The saw rises, and falls at half a cycle. The
/// square is high for the first half.
inline Block saw(Phase phase) {
  return kernels->saw(phase);
}
inline Block square(Phase phase) {
  return kernels->square(phase);
}

/// White noise from -1 to 1. Each sample is a hash of its number, counting from `first`.
inline Block white_noise(std::uint32_t first) {
  return kernels->white_noise(first);
}

/// Close to tanh, and exactly 1 from 3 on.
inline Block saturate(const Block& signal) {
  return kernels->saturate(signal);
}

/// The curve x / sqrt(1 + x^2), averaged between each sample and the one before (antiderivative
/// antialiasing: Parker, Zavalishin and Le Bivic 2016). For this curve the mean is
/// (x0 + x1) / (sqrt(1 + x0^2) + sqrt(1 + x1^2)), which has no division by a small difference.
/// `last` carries the last input from one block to the next.
inline void mean_curve(Oversampled& signal, float& last) {
  kernels->mean_curve(signal, last);
}

/// A FIR filter: for each frame from `first` on, the weighted sum of it and those after it. The
/// count of weights is a multiple of 4.
inline Block convolve(const float* first, std::span<const float> weights) {
  return kernels->convolve(first, weights);
}

/// The signal at `places`, which count frames from `origin` and are not negative. It reads half the
/// sinc's taps to each side, and their count is a multiple of 16.
inline Block resample(const float* origin, const Block& places, const SincTable& sinc) {
  return kernels->resample(origin, places, sinc);
}

/// The largest magnitude, or infinity if any sample is not finite.
inline float peak(const Block& signal) {
  return kernels->peak(signal);
}

/// Three bytes a sample, the lowest first, as in a WAV file. Clips at full scale.
inline void pack_24_bits(std::span<const float> samples, std::vector<std::uint8_t>& bytes) {
  bytes.resize(3 * samples.size());
  kernels->pack_24_bits(samples, bytes.data());
}

}  // namespace hexdrum
