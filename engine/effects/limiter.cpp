#include "engine/effects/limiter.hpp"

#include <algorithm>
#include <cmath>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

constexpr float look_ahead_seconds = 0.0013F;
/// Longer than half a cycle of the lowest bass, which the gain must not follow.
constexpr float hold_seconds = 0.025F;

}  // namespace

Limiter::Limiter(SampleRate rate)
    : rate_(rate),
      ahead_(1 + static_cast<std::size_t>(std::ceil(look_ahead_seconds / rate.block_seconds()))) {}

void Limiter::set_release(float seconds) {
  release_per_block_ = 1 - std::exp(-rate_.block_seconds() / seconds);
}

StereoBlock Limiter::operator()(const StereoBlock& input) {
  const std::array peaks{peak(input.left), peak(input.right)};
  const float loudest = std::max(peaks[0], peaks[1]);
  Waiting& newest = ahead_[oldest_];
  newest = {input, ceiling / std::max(loudest, ceiling), peaks};
  if (!std::isfinite(loudest)) newest = {};
  oldest_ = after_oldest(1);

  float free_gain = gain_;
  if (blocks_to_hold_ > 0) {
    --blocks_to_hold_;
  } else {
    free_gain = gain_ > 0.999F ? 1 : gain_ + (1 - gain_) * release_per_block_;
  }

  // The gain runs in a straight line to be low enough by the start of each block that is coming.
  float gain = std::min(free_gain, ahead_[oldest_].most_gain);
  for (std::size_t blocks = 1; blocks < ahead_.size(); ++blocks) {
    const float most = ahead_[after_oldest(blocks)].most_gain;
    // A peak that nearly needs this gain renews the hold, or a steady note would pump.
    if (most >= std::min(1.0F, 1.02F * free_gain)) continue;
    gain = std::min(gain, gain_ + (most - gain_) / static_cast<float>(blocks));
    blocks_to_hold_ = rate_.whole_frames(hold_seconds) / block_frames;
  }

  const StereoBlock& signal = ahead_[oldest_].signal;
  const Block gains = ramp(gain_, gain);
  gain_ = gain;
  return {signal.left * gains, signal.right * gains};
}

}  // namespace hexdrum
