#pragma once

#include <array>
#include <vector>

#include "engine/dsp/fft.hpp"
#include "engine/song/waveform.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

/// How much of a meter a peak fills, over the top 48 dB.
float meter_share(float peak);
/// `usual`, or the warning colour when the peak is close to full scale.
Colour meter_colour(float peak, Colour usual);
void draw_meter(const Frame& frame, Rect box, float peak);

/// One hit of a track, worked out again only when its sound has changed.
class WaveformScope {
 public:
  void draw(const Frame& frame, Rect box, const Track& track);

 private:
  const VoiceKind* voice_ = nullptr;
  Settings settings_{};
  SampleFile sample_;
  Waveform waveform_;
};

/// The spectrum of the latest samples, from 30 Hz to 18 kHz on a logarithmic axis.
class SpectrumScope {
 public:
  void draw(const Frame& frame, Rect box, const Playing::Scope& samples, Colour colour);

 private:
  static constexpr std::size_t size = std::tuple_size_v<Playing::Scope>;
  void analyse(const Playing::Scope& samples, float rate_hz);

  Fft fft_{size};
  ComplexList bins_{size / 2 + 1};
  std::vector<float> window_ = hann_window(size);
  std::array<float, 120> heights_{};
};

}  // namespace hexdrum::ui
