#include "support/loudness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

namespace hexdrum::test {
namespace {

struct Biquad {
  std::array<double, 3> b;
  std::array<double, 2> a;
  std::array<double, 2> state{};

  double operator()(double input) {
    const double output = b[0] * input + state[0];
    state = {b[1] * input - a[0] * output + state[1], b[2] * input - a[1] * output};
    return output;
  }
};

/// The K-weighted power of each moment. They begin 100 ms apart.
std::vector<double> moments_of(const Sound& sound) {
  constexpr std::size_t hop_frames = 4800;
  std::vector<double> hops(sound.left.size() / hop_frames + 4);
  for (const std::vector<float>* side : {&sound.left, &sound.right}) {
    Biquad head{{1.53512485958697, -2.69169618940638, 1.19839281085285},
                {-1.69065929318241, 0.73248077421585}};
    Biquad bottom{{1, -2, 1}, {-1.99004745483398, 0.99007225036621}};
    for (std::size_t i = 0; i < side->size(); ++i) {
      const double weighted = bottom(head((*side)[i]));
      hops[i / hop_frames] += weighted * weighted / (4 * hop_frames);
    }
  }
  std::vector<double> moments;
  for (auto hop = hops.begin(); hop + 3 != hops.end(); ++hop)
    moments.push_back(std::accumulate(hop, hop + 4, 0.0));
  return moments;
}

double lufs_of(double power) {
  return 10 * std::log10(power) - 0.691;
}

}  // namespace

double highest_momentary_lufs(const Sound& sound) {
  return lufs_of(std::ranges::max(moments_of(sound)));
}

double integrated_lufs(const Sound& sound) {
  std::vector<double> moments = moments_of(sound);
  const auto mean_above = [&](double gate_lufs) {
    std::erase_if(moments, [&](double power) { return lufs_of(power) <= gate_lufs; });
    return lufs_of(std::accumulate(moments.begin(), moments.end(), 0.0) /
                   static_cast<double>(moments.size()));
  };
  return mean_above(mean_above(-70) - 10);
}

}  // namespace hexdrum::test
