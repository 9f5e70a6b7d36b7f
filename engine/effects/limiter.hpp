#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "engine/dsp/block.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A look-ahead limiter of true peaks: those between samples too. Under its ceiling it only delays.
class Limiter {
 public:
  static constexpr float ceiling = 0.98F;

  /// Allocates. The rest is real-time safe.
  explicit Limiter(SampleRate rate);

  void set_release(float seconds);
  /// `squash` is a compressor's gain for this block, or 1. It is applied in time as well, and does
  /// not count as limiting.
  StereoBlock operator()(const StereoBlock& input, float squash = 1);

  [[nodiscard]] std::size_t latency_frames() const { return (ahead_.size() - 1) * block_frames; }
  [[nodiscard]] float gain() const { return gain_; }
  /// Left and right, in the last block.
  [[nodiscard]] std::array<float, 2> output_peaks() const {
    const float gain = gain_ * squash_;
    return {ahead_[oldest_].peaks[0] * gain, ahead_[oldest_].peaks[1] * gain};
  }

 private:
  struct alignas(64) Waiting {
    StereoBlock signal{};
    float most_gain = 1;
    float squash = 1;
    std::array<float, 2> peaks{};

    void allow_for(float peak) {
      if (peak * squash * most_gain > ceiling) most_gain = ceiling / (peak * squash);
    }
  };

  void take(const StereoBlock& input, float squash);
  float next_gain();
  [[nodiscard]] float next_squash() const;

  [[nodiscard]] std::size_t after_oldest(std::size_t blocks) const {
    const std::size_t index = oldest_ + blocks;
    return index < ahead_.size() ? index : index - ahead_.size();
  }

  SampleRate rate_;
  std::vector<Waiting> ahead_;  ///< A ring.
  std::size_t oldest_ = 0;
  float gain_ = 1;
  float squash_ = 1;
  float release_per_block_ = 0;
  std::size_t blocks_to_hold_ = 0;
};

}  // namespace hexdrum
