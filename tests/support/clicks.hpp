#pragma once

#include <array>
#include <cstddef>

#include "support/sound.hpp"

/// Measures of clicks and zipper noise, on the left side of a sound. Times are in seconds.
namespace hexdrum::test {

/// The peak of what lies above a frequency, against the peak of the sound.
double click_db(const Sound& sound, float above_hz, double from, double to = 1e9);

/// A sound's peak, and its peaks in the bands where a fault stands out: below 200 Hz for a thump
/// under a high sound, and above 500, 1200 and 5000 Hz for a click or a buzz over a low one.
struct BandPeaks {
  BandPeaks() = default;
  BandPeaks(const Sound& sound, double from, double to = 1e9);

  void raise_to(const BandPeaks& other);
  /// The most by which a band passes three times its peak in `still`, against the peak of `still`.
  [[nodiscard]] double excess_db(const BandPeaks& still) const;

  float whole = 0;
  std::array<float, 4> bands{};
};

/// The highest point of the wave that the samples stand for, on either side.
float true_peak(const Sound& sound);

/// White noise as a recording of one second, so quiet that nothing saturates.
std::shared_ptr<const Sample> noise_sample(float rate_hz);

}  // namespace hexdrum::test
