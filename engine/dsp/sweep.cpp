#include "engine/dsp/sweep.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {

void Sweep::set(float position, SampleRate rate, float resonance, float band) {
  if (position == position_ && rate.hz == rate_.hz && resonance == resonance_ && band == band_)
    return;
  position_ = position;
  resonance_ = resonance;
  band_ = band;
  rate_ = rate;
  low_.set(Pass::low, std::max(0.0F, -position), resonance, band, rate);
  high_.set(Pass::high, std::max(0.0F, position), resonance, band, rate);
}

void Sweep::start() {
  if (!on()) return;
  for (Half* half : {&low_, &high_}) {
    half->on = half->goal_wet > 0;
    half->wet.start(half->goal_wet);
    half->filter.start();
    half->gain.start();
    half->band_filter.start();
    half->band_gain.start();
  }
}

Block Sweep::operator()(const Block& input) {
  Block signal = input;
  // Wide open, the low-pass follows every sample. Were it to come in empty, it would ring.
  if (low_.on && low_.wet.value() == 0) low_.filter.rest_on(signal[0]);
  if (low_.on) low_.apply(signal, rate_);
  if (high_.on) high_.apply(signal, rate_);
  return signal;
}

void Sweep::Half::set(Pass pass, float depth, float resonance, float band, SampleRate rate) {
  // Even wide open a filter changes the sound a little, so the first of the travel fades it in.
  goal_wet = std::min(1.0F, 20 * depth);
  if (!on && depth == 0) return;
  const float hz = pass == Pass::low ? 20'000 * std::exp2(-8 * depth) : 20 * std::exp2(9 * depth);
  const float sharpness = std::exp2(3.3F * resonance);
  filter.set(pass, hz, 1.1F * sharpness, rate);
  // The peak rises by 20 dB, so the rest gives way a little.
  gain.set((1 - band) / std::sqrt(std::sqrt(sharpness)));
  band_filter.set(Pass::band, hz, 1.1F * sharpness, rate);
  band_gain.set(band * std::sqrt(sharpness));
  if (!on) {
    filter.start();
    gain.start();
    band_filter.start();
    band_gain.start();
  }
  on = true;
}

void Sweep::Half::apply(Block& signal, SampleRate rate) {
  const float before = wet.value();
  Block filtered = filter(signal) * gain.next();
  if (const Slope band = band_gain.next(); !band.is_zero()) {
    if (band.first == 0) band_filter.start();
    filtered += band_filter(signal) * band;
  }
  if (before == 1 && goal_wet == 1) {
    signal = filtered;
    return;
  }
  signal += (filtered - signal) * Slope::between(before, wet.follow(goal_wet, rate));
  on = goal_wet > 0 || wet.value() > 0;
}

}  // namespace hexdrum
