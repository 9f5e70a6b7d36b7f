#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "engine/base/parameter.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Settings as the signal path reads them.
using Knobs = std::array<float, max_parameters>;

inline Knobs to_knobs(const Settings& settings) {
  Knobs knobs{};
  for (std::size_t i = 0; i < knobs.size(); ++i) knobs[i] = static_cast<float>(settings[i]);
  return knobs;
}

/// Settings that glide to each new value, so that turning a knob makes no zipper noise.
class SmoothedSettings {
 public:
  explicit SmoothedSettings(const Settings& settings) : now_(to_knobs(settings)), goal_(now_) {}

  void set(std::size_t index, double value) {
    goal_[index] = static_cast<float>(value);
    blocks_left_ = unknown;
  }
  /// Arrives at once, for when nothing sounds.
  void settle() {
    now_ = goal_;
    blocks_left_ = 0;
  }

  /// Moves on by one block. Returns whether anything moved.
  bool advance(SampleRate rate) {
    if (blocks_left_ == 0) return false;
    if (blocks_left_ == unknown)
      blocks_left_ = static_cast<int>(glide_seconds / rate.block_seconds());
    const float share = 1 / static_cast<float>(blocks_left_);
    for (std::size_t i = 0; i < now_.size(); ++i) now_[i] += (goal_[i] - now_[i]) * share;
    if (--blocks_left_ == 0) settle();
    return true;
  }

  [[nodiscard]] bool moving() const { return blocks_left_ != 0; }
  [[nodiscard]] const Knobs& now() const { return now_; }

 private:
  static constexpr float glide_seconds = 0.02F;
  static constexpr int unknown = -1;

  Knobs now_;
  Knobs goal_;
  int blocks_left_ = 0;
};

}  // namespace hexdrum
