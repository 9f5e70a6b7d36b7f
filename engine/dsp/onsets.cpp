#include "engine/dsp/onsets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace hexdrum {
namespace {

constexpr float hop_seconds = 0.001F;
/// An onset is louder in the hops after it than in any of those before, which must span a cycle of
/// a bass note.
constexpr std::size_t hops_after = 8;
constexpr std::size_t hops_before = 30;
constexpr std::size_t least_hops_apart = 45;
constexpr std::size_t most_onsets = 256;

/// The peak in each hop: of the sound, and of its slope, in which a hat shows over a kick's tail.
std::array<std::vector<float>, 2> peaks_by_hop(std::span<const float> left,
                                               std::span<const float> right, std::size_t hop) {
  std::array<std::vector<float>, 2> peaks;
  peaks.fill(std::vector<float>(left.size() / hop + 1));
  for (const std::span<const float> side : {left, right}) {
    for (std::size_t i = 1; i < side.size(); ++i) {
      peaks[0][i / hop] = std::max(peaks[0][i / hop], std::abs(side[i]));
      peaks[1][i / hop] = std::max(peaks[1][i / hop], std::abs(side[i] - side[i - 1]));
    }
  }
  return peaks;
}

float highest(std::span<const float> peaks, std::size_t from, std::size_t to) {
  return std::ranges::max(peaks.subspan(from, to - from));
}

}  // namespace

std::vector<Onset> find_onsets(std::span<const float> left, std::span<const float> right,
                               float rate_hz) {
  const std::size_t hop = std::max<std::size_t>(1, static_cast<std::size_t>(hop_seconds * rate_hz));
  const auto bands = peaks_by_hop(left, right, hop);
  const float floor = std::max(1e-6F, 0.005F * std::ranges::max(bands[0]));

  std::vector<Onset> onsets;
  std::size_t last = 0;
  for (std::size_t at = 1; at + hops_after < bands[0].size(); ++at) {
    float strength = 0;
    for (const std::vector<float>& peaks : bands) {
      const float before = highest(peaks, at - std::min(at, hops_before), at) + floor;
      const float after = highest(peaks, at, at + hops_after);
      if (peaks[at] > 1.25F * before && after > 1.6F * before) strength += after - before;
    }
    if (strength == 0) continue;
    if (at < last + least_hops_apart) {
      // It belongs to the onset before, unless that was a mere breath ahead of it.
      if (onsets.empty() || strength < 4 * onsets.back().strength) continue;
      if (at < last + hops_after) {
        onsets.back().strength = strength;
        continue;
      }
      onsets.pop_back();
    }
    onsets.push_back({static_cast<double>((at - 1) * hop), strength});
    last = at;
  }
  std::ranges::sort(onsets, std::greater(), &Onset::strength);
  onsets.resize(std::min(onsets.size(), most_onsets));
  return onsets;
}

}  // namespace hexdrum
