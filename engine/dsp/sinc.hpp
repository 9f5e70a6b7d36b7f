#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

namespace hexdrum {

/// The impulse response of a low-pass: a sinc under Kaiser's window.
///
/// By Kaiser's formula it goes from flat to `rejection_db` down over a band that is centred on the
/// cutoff and `(rejection_db - 8) / (14.4 taps)` cycles a frame wide.
struct Sinc {
  double cutoff_cycles = 0.5;
  std::size_t taps = 16;
  /// 50 or more.
  double rejection_db = 60;

  [[nodiscard]] double at(double frames_from_centre) const;
  /// Fills `taps` weights that add up to 1, centred `fraction` of a frame after the one numbered
  /// `taps / 2 - 1`.
  void fill(std::span<float> weights, double fraction) const;
};

/// A sinc's weights, ready for any place between two frames.
class SincTable {
 public:
  /// The weights for a place lie `between` of the way from the row `before` to the row `after`.
  struct Rows {
    const float* before = nullptr;
    const float* after = nullptr;
    float between = 0;
  };

  /// Allocates. The rest is real-time safe.
  explicit SincTable(const Sinc& sinc);

  /// As for `Sinc::fill`. The fraction is from 0 up to, but not including, 1.
  [[nodiscard]] Rows at(float fraction) const {
    const int row = static_cast<int>(fraction * steps);
    const float* before = &weights_[static_cast<std::size_t>(row) * taps_];
    return {before, before + taps_, fraction * steps - static_cast<float>(row)};
  }
  [[nodiscard]] std::size_t taps() const { return taps_; }

 private:
  static constexpr std::size_t steps = 64;

  std::size_t taps_;
  std::vector<float> weights_;
};

/// A sinc's weights for each of `Factor` evenly spaced places between two frames, from 0 on.
template <std::size_t Factor, std::size_t Taps>
auto polyphase_weights(double cutoff_cycles, double rejection_db) {
  std::array<std::array<float, Taps>, Factor> phases{};
  for (std::size_t phase = 0; phase < Factor; ++phase)
    Sinc{cutoff_cycles, Taps, rejection_db}.fill(phases[phase],
                                                 static_cast<double>(phase) / Factor);
  return phases;
}

}  // namespace hexdrum
