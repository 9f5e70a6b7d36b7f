#pragma once

#include <cstddef>
#include <vector>

#include "engine/dsp/block.hpp"

namespace hexdrum {

/// A recording, ready to be played at any speed.
class Sample {
 public:
  /// Allocates. `right` is empty for one channel.
  Sample(std::vector<float> left, std::vector<float> right, float rate_hz);

  [[nodiscard]] double frames() const { return static_cast<double>(frames_); }
  [[nodiscard]] float rate_hz() const { return rate_hz_; }

  /// A block from `position` on, `step` of its frames apart, which may be negative. Outside the
  /// recording it is silent. Real-time safe.
  void read(double position, double step, StereoBlock& output) const;

 private:
  /// Each is at half the rate of the one before, so that no speed needs a long filter.
  using Octaves = std::vector<std::vector<float>>;

  std::size_t frames_;
  float rate_hz_;
  Octaves left_;
  Octaves right_;
};

}  // namespace hexdrum
