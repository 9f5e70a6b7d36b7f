#include "engine/effects/true_peak.hpp"

#include <algorithm>
#include <span>

#include "engine/dsp/kernels.hpp"
#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t half_block = block_frames / 2;
const auto weights = polyphase_weights<8, block_frames>(0.5, 50);

}  // namespace

TruePeaks true_peaks(const Block& last, const Block& signal, float headroom) {
  const auto recent = joined(last, signal);
  // A wave rises little over its samples unless it bends sharply, which most loud ones do not.
  const Block bend = block_at(&recent[half_block - 1]) + block_at(&recent[half_block + 1]) -
                     block_at(&recent[half_block]) * 2;
  if (peak(bend) / 2 < headroom) return {};

  Block highest{};
  for (const auto& phase : std::span(weights).subspan(1)) {
    highest = higher(magnitudes(convolve(&recent[1], phase)), highest);
  }
  return {std::ranges::max(std::span(highest).first(half_block)),
          std::ranges::max(std::span(highest).last(half_block))};
}

}  // namespace hexdrum
