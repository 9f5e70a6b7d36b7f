#include "support/clicks.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/dsp/denormals.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/sample.hpp"
#include "support/reference_fft.hpp"
#include "support/songs.hpp"

namespace hexdrum::test {
namespace {

/// The peak of the left side, through an eighth-order Butterworth filter unless `hz` is 0.
float filtered_peak(const Sound& sound, Pass pass, float hz, double from, double to) {
  constexpr std::array section_q{0.5098F, 0.6013F, 0.9F, 2.5629F};
  constexpr double settling_seconds = 0.08;
  const DenormalsFlushed flushed;
  std::array<Filter, section_q.size()> sections;
  for (std::size_t i = 0; i < sections.size(); ++i) {
    sections[i].set(pass, hz, section_q[i], {static_cast<float>(sound.rate_hz)});
    sections[i].start();
  }
  const auto frame = [&](double seconds) {
    return static_cast<std::size_t>(std::clamp(seconds, 0.0, sound.seconds()) * sound.rate_hz);
  };
  const std::size_t first = frame(from);
  const std::size_t end = frame(to);
  float highest = 0;
  for (std::size_t at = frame(from - settling_seconds); at + block_frames <= end;
       at += block_frames) {
    Block block;
    std::copy_n(&sound.left[at], block_frames, block.begin());
    for (std::size_t i = 0; hz > 0 && i < sections.size(); ++i) block = sections[i](block);
    if (at >= first) highest = std::max(highest, peak(block));
  }
  return highest;
}

double ratio_db(float part, float whole) {
  return 20 * std::log10(std::max(part, 1e-12F) / whole);
}

}  // namespace

double click_db(const Sound& sound, float above_hz, double from, double to) {
  return ratio_db(filtered_peak(sound, Pass::high, above_hz, from, to), sound.peak());
}

BandPeaks::BandPeaks(const Sound& sound, double from, double to)
    : whole(filtered_peak(sound, Pass::low, 0, from, to)),
      bands{filtered_peak(sound, Pass::low, 200, from, to),
            filtered_peak(sound, Pass::high, 500, from, to),
            filtered_peak(sound, Pass::high, 1200, from, to),
            filtered_peak(sound, Pass::high, 5000, from, to)} {}

void BandPeaks::raise_to(const BandPeaks& other) {
  whole = std::max(whole, other.whole);
  for (std::size_t i = 0; i < bands.size(); ++i) bands[i] = std::max(bands[i], other.bands[i]);
}

double BandPeaks::excess_db(const BandPeaks& still) const {
  float excess = 0;
  for (std::size_t i = 0; i < bands.size(); ++i)
    excess = std::max(excess, bands[i] - 3 * still.bands[i]);
  return ratio_db(excess, still.whole);
}

/// By padding the spectrum to sixteen times its size, which has nothing in common with the limiter.
float true_peak(const Sound& sound) {
  const std::size_t size = std::bit_ceil(sound.left.size());
  ReferenceFft narrow(size);
  ReferenceFft wide(16 * size);
  float highest = 0;
  for (std::vector<float> samples : {sound.left, sound.right}) {
    samples.resize(16 * size);
    std::vector<Bin> bins(8 * size + 1);
    narrow.forward(samples, bins);
    wide.inverse(bins, samples);
    for (const float sample : samples) highest = std::max(highest, std::abs(sample));
  }
  return highest / static_cast<float>(size);
}

std::shared_ptr<const Sample> noise_sample(float rate_hz) {
  Random random(21);
  std::vector<float> samples(static_cast<std::size_t>(rate_hz));
  for (float& sample : samples) sample = static_cast<float>(between(random, -0.003, 0.003));
  return std::make_shared<const Sample>(std::move(samples), std::vector<float>(), rate_hz);
}

}  // namespace hexdrum::test
