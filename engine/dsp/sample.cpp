#include "engine/dsp/sample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

/// Silence before and after each octave: more than a block at double speed and a sinc can reach, so
/// that no read has to be checked tap by tap.
constexpr std::size_t padding = 128;
constexpr double farthest_outside_frames = 96;
constexpr std::size_t octave_count = 10;

/// The first is for speeds up to 1, and each after it for an eighth of the way from there to 2.
/// Played at 44.1 kHz all are flat to 16 kHz, and what folds back under 18 kHz is 75 dB down.
const std::vector<SincTable>& interpolators() {
  static const std::vector<SincTable> tables = [] {
    std::vector<SincTable> made;
    made.emplace_back(Sinc{.cutoff_cycles = 0.47, .taps = 48, .rejection_db = 80});
    for (int eighth = 0; eighth < 8; ++eighth) {
      const double middle_speed = 1 + (eighth + 0.5) / 8;
      made.emplace_back(Sinc{.cutoff_cycles = 0.47 / middle_speed, .taps = 48, .rejection_db = 75});
    }
    return made;
  }();
  return tables;
}

std::vector<float> halved(const std::vector<float>& padded) {
  std::array<float, 96> weights{};
  Sinc{.cutoff_cycles = 0.23, .taps = weights.size(), .rejection_db = 80}.fill(weights, 0);
  const std::size_t frames = (padded.size() - 2 * padding + 1) / 2;
  std::vector<float> result(frames + 2 * padding);
  for (std::size_t i = 0; i < frames; i += block_frames / 2) {
    const Block filtered = convolve(&padded[padding + 2 * i + 1 - weights.size() / 2], weights);
    for (std::size_t n = 0; n < block_frames / 2; ++n) result[padding + i + n] = filtered[2 * n];
  }
  return result;
}

std::vector<std::vector<float>> octaves_of(std::vector<float> samples) {
  if (samples.empty()) return {};
  samples.insert(samples.begin(), padding, 0);
  samples.insert(samples.end(), padding, 0);
  std::vector<std::vector<float>> octaves;
  octaves.push_back(std::move(samples));
  while (octaves.size() < octave_count) octaves.push_back(halved(octaves.back()));
  return octaves;
}

Block read_octave(const std::vector<float>& padded, double position, Phase travel,
                  const SincTable& sinc) {
  const double end = position + travel.at(block_frames);
  const double lowest = std::floor(std::min(position, end));
  const auto frames = static_cast<double>(padded.size() - 2 * padding);
  if (lowest < -farthest_outside_frames ||
      std::max(position, end) > frames + farthest_outside_frames)
    return {};

  const float* origin = &padded[static_cast<std::size_t>(lowest + padding)];
  travel.first = static_cast<float>(position - lowest);
  const Block places = travel.block();
  if (std::abs(travel.per_frame) == 1 && travel.bend == 0 && position == std::floor(position))
    return make_block([&](std::size_t i) { return origin[static_cast<int>(places[i])]; });
  return resample(origin, places, sinc);
}

}  // namespace

Sample::Sample(std::vector<float> left, std::vector<float> right, float rate_hz,
               std::optional<FrameSpan> loop)
    : frames_(left.size()),
      rate_hz_(rate_hz),
      loop_(loop),
      onsets_(find_onsets(left, right, rate_hz)),
      left_(octaves_of(std::move(left))),
      right_(octaves_of(std::move(right))),
      interpolators_(interpolators()) {}

std::span<const float> Sample::left() const {
  return left_.empty() ? std::span<const float>() : std::span(left_[0]).subspan(padding, frames_);
}

void Sample::read(double position, double from_step, double to_step, StereoBlock& output) const {
  double speed = std::max(std::abs(from_step), std::abs(to_step));
  double scale = 1;
  std::size_t octave = 0;
  for (; speed >= 2 && octave < octave_count; ++octave) {
    speed /= 2;
    scale /= 2;
  }
  // At over a thousand times its speed, nothing of a recording is left within hearing.
  if (left_.empty() || octave == octave_count) {
    output = {};
    return;
  }
  const SincTable& sinc =
      interpolators_[static_cast<std::size_t>(std::ceil(8 * std::max(0.0, speed - 1)))];
  const Phase travel =
      Phase::between(0, static_cast<float>(from_step * scale), static_cast<float>(to_step * scale));
  output.left = read_octave(left_[octave], position * scale, travel, sinc);
  output.right =
      right_.empty() ? output.left : read_octave(right_[octave], position * scale, travel, sinc);
}

}  // namespace hexdrum
