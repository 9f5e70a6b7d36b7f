#include "engine/dsp/sample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t taps = 16;
/// Silence before and after each octave, so that no read has to be checked tap by tap.
constexpr std::size_t padding = 32;
constexpr std::size_t octave_count = 7;

/// For speeds up to 1.1, 1.45 and 2, with the cutoff under half the rate that results.
const std::array<SincTable<taps>, 3> interpolators{SincTable<taps>(0.44), SincTable<taps>(0.29),
                                                   SincTable<taps>(0.2)};

std::vector<float> halved(const std::vector<float>& padded) {
  std::array<float, 2 * padding - 1> filter{};
  for (std::size_t i = 0; i < filter.size(); ++i) {
    filter[i] = static_cast<float>(
        windowed_sinc(static_cast<double>(i) - (padding - 1), 0.22, 2 * padding));
  }
  const std::size_t frames = (padded.size() - 2 * padding + 1) / 2;
  std::vector<float> result(frames + 2 * padding);
  for (std::size_t i = 0; i < frames; ++i)
    result[padding + i] =
        std::transform_reduce(filter.begin(), filter.end(), &padded[2 * i + 1], 0.0F);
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

Block read_octave(const std::vector<float>& padded, double position, double step) {
  const double speed = std::abs(step);
  const SincTable<taps>& table = interpolators[(speed > 1.1 ? 1U : 0U) + (speed > 1.45 ? 1U : 0U)];
  const bool exact = speed == 1 && position == std::floor(position);
  return make_block([&](std::size_t i) {
    const double place = position + step * static_cast<double>(i) + padding;
    if (place < taps || place >= static_cast<double>(padded.size() - taps)) return 0.0F;
    const auto frame = static_cast<std::size_t>(place);
    if (exact) return padded[frame];
    const auto weights =
        table.at(std::min(0.99999F, static_cast<float>(place - static_cast<double>(frame))));
    return std::transform_reduce(weights.begin(), weights.end(), &padded[frame + 1 - taps / 2],
                                 0.0F);
  });
}

}  // namespace

Sample::Sample(std::vector<float> left, std::vector<float> right, float rate_hz)
    : frames_(left.size()),
      rate_hz_(rate_hz),
      left_(octaves_of(std::move(left))),
      right_(octaves_of(std::move(right))) {}

void Sample::read(double position, double step, StereoBlock& output) const {
  std::size_t octave = 0;
  for (; std::abs(step) >= 2 && octave + 1 < octave_count; ++octave) {
    position /= 2;
    step /= 2;
  }
  output.left = left_.empty() ? Block() : read_octave(left_[octave], position, step);
  output.right = right_.empty() ? output.left : read_octave(right_[octave], position, step);
}

}  // namespace hexdrum
