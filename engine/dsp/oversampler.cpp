#include "engine/dsp/oversampler.hpp"

#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t oversampler_taps = 16;
/// Of each of the two filters.
constexpr std::size_t one_way_frames = block_frames / 2;

/// With the cutoff at half the rate, the first phase is the input itself.
const auto up_weights = polyphase_weights<oversampling, oversampler_taps>(0.5, 62);

/// A phase that was taken later than its frame is read as much earlier: its weights run backwards.
const auto down_weights = [] {
  auto phases = polyphase_weights<oversampling, oversampler_taps>(0.47, 62);
  for (auto& weights : phases) {
    std::ranges::reverse(weights);
    for (float& weight : weights) weight /= oversampling;
  }
  return phases;
}();

}  // namespace

void Oversampler::clear() {
  input_.clear();
  for (RecentFrames& phase : shaped_) phase.clear();
}

Oversampled Oversampler::up(const Block& input) {
  input_.push(input);
  const float* first = input_.back(one_way_frames + oversampler_taps / 2 - 1);
  return {input_.delayed(one_way_frames), convolve(first, up_weights[1]),
          convolve(first, up_weights[2]), convolve(first, up_weights[3])};
}

Block Oversampler::down(const Oversampled& signal) {
  for (std::size_t phase = 0; phase < oversampling; ++phase) shaped_[phase].push(signal[phase]);
  const auto part = [&](std::size_t phase) {
    return convolve(shaped_[phase].back(one_way_frames + oversampler_taps / 2),
                    down_weights[phase]);
  };
  return part(0) + part(1) + part(2) + part(3);
}

}  // namespace hexdrum
