#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>

#include "engine/song/song.hpp"

namespace hexdrum {

struct RenderOptions {
  Beats beats{4};
  double rate_hz = 48'000;
  /// How many frames the engine is asked for at a time. It makes no difference to the samples.
  std::size_t buffer_frames = 512;
};

/// A tail that would ring for longer than this is faded out.
constexpr double longest_tail_seconds = 45;

inline float tail_gain(double seconds_past_end) {
  constexpr double fade_seconds = 3;
  return static_cast<float>(
      std::clamp((longest_tail_seconds - seconds_past_end) / fade_seconds, 0.0, 1.0));
}

/// Left and right in turn.
using SampleSink = std::function<void(std::span<const float> interleaved)>;

/// Runs the engine as fast as it goes. Beat 0 falls on the first frame, and the last sounds ring
/// out.
void render(const Song& song, const RenderOptions& options, const SampleSink& sink);

}  // namespace hexdrum
