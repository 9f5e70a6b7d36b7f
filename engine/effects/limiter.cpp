#include "engine/effects/limiter.hpp"

#include <algorithm>
#include <cmath>

#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/kernels.hpp"
#include "engine/effects/true_peak.hpp"

namespace hexdrum {
namespace {

constexpr float look_ahead_seconds = 0.0013F;
/// Longer than half a cycle of the lowest bass, which the gain must not follow.
constexpr float hold_seconds = 0.025F;

}  // namespace

Limiter::Limiter(SampleRate rate)
    : rate_(rate),
      // Two blocks at the least, since the peaks at the end of one are found only with the next.
      ahead_(1 + static_cast<std::size_t>(
                     std::ceil(std::max(2.0F, look_ahead_seconds / rate.block_seconds())))) {}

void Limiter::set_release(float seconds) {
  release_per_block_ = 1 - std::exp(-rate_.block_seconds() / seconds);
}

void Limiter::take(const StereoBlock& input, float squash) {
  Waiting& last = ahead_[after_oldest(ahead_.size() - 1)];
  Waiting& newest = ahead_[oldest_];
  oldest_ = after_oldest(1);
  newest.signal = input;
  newest.squash = squash;
  newest.peaks = {peak(input.left), peak(input.right)};
  newest.most_gain = 1;
  if (!std::isfinite(newest.peaks[0] + newest.peaks[1])) newest = {};

  const float limit = ceiling / std::max(squash, last.squash);
  const auto look_at = [&](Block StereoBlock::* side, std::size_t index) {
    const float nearby = std::max(last.peaks[index], newest.peaks[index]);
    if (most_true_peak_ratio * nearby < limit) return;
    const TruePeaks between = true_peaks(last.signal.*side, newest.signal.*side, limit - nearby);
    last.allow_for(between.end_of_last_block);
    newest.allow_for(std::max(between.start_of_this_block, newest.peaks[index]));
  };
  look_at(&StereoBlock::left, 0);
  look_at(&StereoBlock::right, 1);
}

float Limiter::next_gain() {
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
  return gain;
}

float Limiter::next_squash() const {
  float squash = ahead_[oldest_].squash;
  for (std::size_t blocks = 1; blocks < ahead_.size(); ++blocks) {
    const float change = ahead_[after_oldest(blocks)].squash - squash_;
    squash =
        std::min(squash, squash_ + (change < 0 ? change / static_cast<float>(blocks) : change));
  }
  return squash;
}

StereoBlock Limiter::operator()(const StereoBlock& input, float squash) {
  return widest([&]() -> StereoBlock {
    take(input, squash);
    const float gain = next_gain();
    const float squashed = next_squash();
    const Block gains = ramp(gain_, gain) * Slope::between(squash_, squashed);
    gain_ = gain;
    squash_ = squashed;
    const StereoBlock& signal = ahead_[oldest_].signal;
    return {signal.left * gains, signal.right * gains};
  });
}

}  // namespace hexdrum
