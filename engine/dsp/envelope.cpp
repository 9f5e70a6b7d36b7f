#include "engine/dsp/envelope.hpp"

#include <cmath>

namespace hexdrum {

void Decay::set(float seconds, SampleRate rate) {
  const float ratio = rate.decay_ratio(seconds);
  curve_[0] = 1;
  float stride_ratio = ratio;
  for (std::size_t stride = 1; stride < block_frames; stride *= 2) {
    for (std::size_t i = 0; i < stride; ++i) curve_[stride + i] = curve_[i] * stride_ratio;
    stride_ratio *= stride_ratio;
  }
  block_ratio_ = rate.decay_ratio(seconds, block_frames);
}

void NoteEnvelope::set(float attack_seconds, float decay_seconds, float sustain, SampleRate rate,
                       float faintest) {
  above_floor_.set(decay_seconds, rate);
  attack_per_frame_ = 1 / rate.frames(attack_seconds);
  sustain_ = sustain;
  faintest_ = faintest;
  only_falls_ = false;
}

void NoteEnvelope::start() {
  above_floor_.start(1 - sustain_);
  floor_ = sustain_;
  attack_ = 0;
  held_ = true;
  only_falls_ = false;
}

Block NoteEnvelope::swell_or_sustain() {
  // When the floor moves, the part above it takes up the difference, so the sum has no step.
  const float floor = held_ ? sustain_ : 0;
  above_floor_.start(above_floor_.level() + floor_ - floor);
  floor_ = floor;
  only_falls_ = attack_ >= 1 && floor_ == 0;
  if (attack_ >= 1) return above_floor_.next() + floor_;

  // A note let go while it swells falls from where it has got to.
  const float per_frame = held_ ? attack_per_frame_ : 0;
  const Block progress =
      by_fours([](auto x) { return x < 1 ? x : 1; }, frame_numbers * per_frame + attack_);
  const Block rise = progress * 2 - progress * progress;
  attack_ += per_frame * block_frames;
  return rising() ? rise : rise * (above_floor_.next() + floor_);
}

}  // namespace hexdrum
