#include "engine/dsp/envelope.hpp"
#include "engine/dsp/block_maths.hpp"
#include "engine/dsp/instruction_set.hpp"

#include <cmath>
#include <utility>

namespace hexdrum {

void Decay::set(float seconds, SampleRate rate) {
  // A voice sets all its parts whenever any of its knobs moves.
  if (std::exchange(fall_frames_, rate.frames(seconds)) == rate.frames(seconds)) return;
  widest([&] { curve_ = {powers_of<block_frames>(rate.decay_ratio(seconds))}; });
  block_ratio_ = rate.decay_ratio(seconds, block_frames);
}

void Contour::set(float seconds, SampleRate rate) {
  block_ratio_ = rate.decay_ratio(seconds, block_frames);
  progress_per_block_ = rate.block_seconds() / restrike_seconds;
}

void NoteEnvelope::set(float attack_seconds, float decay_seconds, float sustain, SampleRate rate,
                       float faintest) {
  above_floor_.set(decay_seconds, rate);
  attack_per_frame_ = 1 / rate.frames(attack_seconds);
  restart_per_frame_ = 1 / rate.frames(std::max(attack_seconds, restrike_seconds));
  sustain_ = sustain;
  faintest_ = faintest;
  only_falls_ = false;
}

void NoteEnvelope::start() {
  above_floor_.start(1 - sustain_);
  floor_ = sustain_;
  attack_ = risen_from_ = 0;
  held_ = true;
  only_falls_ = false;
}

/// From silence it sets off at full speed, which gives a note its bite.
template <class Progress>
Progress NoteEnvelope::swell(const Progress& progress) const {
  if (risen_from_ == 0) return progress * 2 - progress * progress;
  return progress * progress * (progress * -2 + 3) * (1 - risen_from_) + risen_from_;
}

bool NoteEnvelope::slide(Slide slide) {
  constexpr float faintest_to_rise_from = 0.03F;
  const float level = swell(std::min(attack_, 1.0F)) * (above_floor_.level() + floor_);
  // A note that was let go in its attack has sunk under the swell, and could not rejoin it
  // smoothly.
  const bool sunk = attack_ < 1 && above_floor_.level() + floor_ < 0.999F;
  if (slide == Slide::legato && !sunk && (attack_ < 1 || level >= faintest_to_rise_from)) {
    held_ = true;
    only_falls_ = false;
    return true;
  }
  if (level < faintest_to_rise_from) return false;
  start();
  risen_from_ = level;
  return true;
}

Block NoteEnvelope::swell_or_sustain() {
  return widest([&]() -> Block {
    // When the floor moves, the part above it takes up the difference, so the sum has no step.
    const float floor = held_ ? sustain_ : 0;
    above_floor_.start(above_floor_.level() + floor_ - floor);
    floor_ = floor;
    only_falls_ = attack_ >= 1 && floor_ == 0;
    if (attack_ >= 1) return above_floor_.next() + floor_;

    // A note let go while it swells falls from where it has got to.
    const float swell_per_frame = risen_from_ == 0 ? attack_per_frame_ : restart_per_frame_;
    const float per_frame = held_ ? swell_per_frame : 0;
    const Block rise = swell(at_most(frame_numbers * per_frame + attack_, 1));
    attack_ += per_frame * block_frames;
    return rising() ? rise : rise * (above_floor_.next() + floor_);
  });
}

}  // namespace hexdrum
