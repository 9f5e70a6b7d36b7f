#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>
#include "engine/offline/parts.hpp"

namespace hexdrum {

/// Passes on the outputs of a render, but for the silence at the end that they all share.
class QuietEnd {
 public:
  /// It keeps `least_frames`, whatever they hold.
  QuietEnd(std::size_t outputs, std::size_t least_frames, PartSink sink)
      : outputs_(outputs), kept_samples_(2 * least_frames), sink_(std::move(sink)) {}

  void add(std::size_t output, std::span<const float> interleaved) {
    constexpr float least_heard = 0x1p-15F;  // One step of 16 bits.
    Output& one = outputs_[output];
    const auto last = std::find_if(interleaved.rbegin(), interleaved.rend(),
                                   [](float sample) { return std::abs(sample) >= least_heard; });
    if (last != interleaved.rend()) {
      const std::size_t heard =
          one.given + one.held.size() + static_cast<std::size_t>(interleaved.rend() - last);
      kept_samples_ = std::max(kept_samples_, heard + heard % 2);
    }
    if (one.held.empty() && one.given + interleaved.size() <= kept_samples_) {
      one.given += interleaved.size();
      sink_(output, interleaved);
      return;
    }
    one.held.insert(one.held.end(), interleaved.begin(), interleaved.end());
    give(output);
  }

  void finish() {
    for (std::size_t output = 0; output < outputs_.size(); ++output) give(output);
  }

 private:
  struct Output {
    std::size_t given = 0;
    std::vector<float> held;
  };

  void give(std::size_t output) {
    Output& one = outputs_[output];
    const std::size_t count = std::min(one.held.size(), kept_samples_ - one.given);
    sink_(output, std::span(one.held).first(count));
    one.held.erase(one.held.begin(), one.held.begin() + static_cast<std::ptrdiff_t>(count));
    one.given += count;
  }

  std::vector<Output> outputs_;
  std::size_t kept_samples_;
  PartSink sink_;
};

}  // namespace hexdrum
