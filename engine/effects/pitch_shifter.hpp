#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "engine/dsp/fft.hpp"
#include "engine/dsp/filter.hpp"

namespace hexdrum {

/// A phase vocoder that moves each spectral peak whole, with the bins around it (Laroche and Dolson
/// 1999). A shifter made of delay lines would be cheaper, but it warbles on held notes.
///
/// It runs near 24 kHz whatever the rate, and its three costly stages fall in different blocks.
class PitchShifter {
 public:
  /// Allocates. The rest is real-time safe.
  explicit PitchShifter(SampleRate rate);

  void set(float semitones) { ratio_ = semitones_to_ratio(semitones); }
  Block operator()(const Block& input);
  [[nodiscard]] std::size_t latency_frames() const { return size * decimation_ + 2 * block_frames; }

 private:
  static constexpr std::size_t size = 2048;
  static constexpr std::size_t hop = size / 4;
  static constexpr std::size_t bin_count = size / 2 + 1;

  /// It owns the bins from the valley before it to the valley after.
  struct Peak {
    std::size_t first = 0;
    std::size_t top = 0;
    std::size_t end = 0;
  };

  void analyse();
  void shift();
  void find_peaks();
  void move_peaks(std::span<const Peak> peaks);
  void synthesise();

  std::size_t decimation_;
  float ratio_ = 2;
  std::array<Filter, 2> before_;
  std::array<Filter, 2> after_;

  Fft fft_{size};
  std::vector<float> window_ = hann_window(size);
  std::vector<float> input_ = std::vector<float>(size);   ///< A ring.
  std::vector<float> output_ = std::vector<float>(size);  ///< A ring.
  std::size_t position_ = 0;                              ///< In both rings.
  std::vector<float> frame_ = std::vector<float>(size);
  ComplexList bins_{bin_count};
  ComplexList last_bins_{bin_count};
  ComplexList shifted_{bin_count};
  std::vector<float> power_ = std::vector<float>(bin_count);
  /// The bins after which the power turns from falling to rising, or back.
  std::vector<std::size_t> turning_bins_ = std::vector<std::size_t>(bin_count + 1);
  std::vector<Peak> peaks_ = std::vector<Peak>(bin_count / 2 + 1);
  std::size_t peak_count_ = 0;
  /// How far the peak that owned each bin has been turned so far.
  std::vector<float> turned_cycles_ = std::vector<float>(bin_count);
};

}  // namespace hexdrum
