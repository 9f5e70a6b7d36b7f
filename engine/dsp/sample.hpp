#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/dsp/block.hpp"
#include "engine/dsp/onsets.hpp"
#include "engine/dsp/sinc.hpp"

namespace hexdrum {

/// A stretch of a recording.
struct FrameSpan {
  double begin = 0;
  double end = 0;

  [[nodiscard]] double frames() const { return end - begin; }
};

/// A recording, ready to be played at any speed, by windowed-sinc interpolation (Smith and Gossett
/// 1984). The resampling libraries work on streams, with a delay and a state to allocate, while a
/// note has to start at once, anywhere, and in either direction.
class Sample {
 public:
  /// Allocates. `right` is empty for one channel.
  Sample(std::vector<float> left, std::vector<float> right, float rate_hz,
         std::optional<FrameSpan> loop = {});

  [[nodiscard]] double frames() const { return static_cast<double>(frames_); }
  [[nodiscard]] float rate_hz() const { return rate_hz_; }

  /// The one that its file marks.
  [[nodiscard]] std::optional<FrameSpan> loop() const { return loop_; }
  /// The strongest first.
  [[nodiscard]] std::span<const Onset> onsets() const { return onsets_; }
  /// Its left or only channel.
  [[nodiscard]] std::span<const float> left() const;

  /// A block from `position` on. The step from frame to frame runs evenly from `from_step` to
  /// `to_step` of the recording's frames, which are both negative to play backwards. Outside the
  /// recording it is silent. Real-time safe.
  void read(double position, double from_step, double to_step, StereoBlock& output) const;

 private:
  /// Each is at half the rate of the one before, so that no speed needs a long filter.
  using Octaves = std::vector<std::vector<float>>;

  std::size_t frames_;
  float rate_hz_;
  std::optional<FrameSpan> loop_;
  std::vector<Onset> onsets_;
  Octaves left_;
  Octaves right_;
  /// Shared by all recordings. The first one makes them, so that the audio thread never does.
  std::span<const SincTable> interpolators_;
};

}  // namespace hexdrum
