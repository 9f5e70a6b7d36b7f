#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "engine/dsp/block.hpp"
#include "engine/dsp/block_maths.hpp"
#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/slope.hpp"

namespace hexdrum {

struct ColourChain;
struct FeedbackOperator;
struct FilterStride;
struct Ladder;

class SincTable;
struct StateVariable;
struct SweptFilter;

constexpr std::size_t oversampling = 4;
/// A block at four times the rate: its frames, then what lies a quarter of a frame after each, and
/// so on.
using Oversampled = std::array<Block, oversampling>;

/// A filter's weights for each of those four phases. Its centre lies half a block back.
constexpr std::size_t phase_taps = 16;
using PhaseWeights = std::array<std::array<float, phase_taps>, oversampling>;

/// The oscillators of a bank through one block. Each row is filled up with zeros to a multiple of
/// `bank_padding`.
struct BankRows {
  std::size_t count = 0;
  /// The members of a `Phase`.
  const float* first = nullptr;
  const float* per_frame = nullptr;
  const float* bend = nullptr;
  const float* from_gain = nullptr;
  const float* to_gain = nullptr;
};
constexpr std::size_t bank_padding = 8;

/// The inner loops that a compiler cannot turn into vector work by itself, for one instruction set.
/// Use them through the functions below and the parts
/// that own their state.
struct Kernels {
  std::string_view name;
  Block (*saw)(Phase phase);
  Block (*square)(Phase phase);
  Block (*sines)(const BankRows& bank);
  Block (*squares)(const BankRows& bank);
  Block (*leaky_sum)(const Block& signal, const Block& kept, float before);
  /// Each is given the block before as well.
  Oversampled (*upsample)(const Block& last, const Block& signal, const PhaseWeights& weights);
  Block (*downsample)(const Oversampled& last, const Oversampled& signal,
                      const PhaseWeights& weights);
  void (*mean_curve)(Oversampled& signal, float& last);
  Block (*convolve)(const float* first, std::span<const float> weights);
  Block (*resample)(const float* origin, const Block& places, const SincTable& sinc);
  Block (*filter)(StateVariable& filter, const FilterStride& stride, const Block& input);
  void (*pack_24_bits)(std::span<const float> samples, std::uint8_t* bytes);
  /// These take up to `most_side_by_side` parts, and replace the signal of each.
  void (*feedback_operators)(std::span<FeedbackOperator* const> parts);
  void (*swept_filters)(std::span<SweptFilter* const> parts);
  void (*ladders)(std::span<Ladder* const> parts);

  void (*colour_chains)(std::span<ColourChain* const> parts);
};

constexpr std::size_t most_side_by_side = 32;

/// A sample at a time: what each kernel means, and what runs where there is nothing faster.
extern const Kernels scalar_kernels;
/// All that this processor can run, from the fastest to the scalar ones.
std::vector<const Kernels*> runnable_kernels();
/// The fastest, chosen before `main`.
extern const Kernels* const kernels;
/// For up to `few_side_by_side` parts, which would leave half of AVX-512's lanes empty. It gives
/// the same samples as `kernels`.
extern const Kernels* const kernels_for_few;
constexpr std::size_t few_side_by_side = 8;

/// From -1 to 1, and band-limited as `Edges` tells. The saw rises, and falls at half a cycle. The
/// square is high for the first half.
inline Block saw(Phase phase) {
  return kernels->saw(phase);
}
inline Block square(Phase phase) {
  return kernels->square(phase);
}

/// Each frame plus a share of the sum up to the frame before, which for the first is `before`.
/// `kept` holds the powers of that share, from 1 on.
inline Block leaky_sum(const Block& signal, const Block& kept, float before) {
  return kernels->leaky_sum(signal, kept, before);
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

/// Three bytes a sample, the lowest first, as in a WAV file. Clips at full scale.
inline void pack_24_bits(std::span<const float> samples, std::uint8_t* bytes) {
  kernels->pack_24_bits(samples, bytes);
}

}  // namespace hexdrum
