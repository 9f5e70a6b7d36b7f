#include "engine/mixer/coloured_voice.hpp"
#include "engine/voices/track_parameters.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {
namespace {

Block& side_of(StereoBlock& sound, std::size_t side) {
  return side == 0 ? sound.left : sound.right;
}

}  // namespace

void ColouredVoice::set(const Knobs& knobs, SampleRate rate) {
  drive_ = knobs[track_knob::drive];
  rate_ = rate;
  if (!stereo_ && voice_->spreads()) {
    stereo_ = true;
    sides_[1] = sides_[0];
  }
  for (Side& side : std::span(sides_).first(side_count())) {
    side.sweep.set(knobs[track_knob::filter], rate, knobs[track_knob::resonance],
                   knobs[track_knob::band]);
    side.crusher.set(knobs[track_knob::crush], knobs[track_knob::decimate], rate);
    side.tilt.set(knobs[track_knob::tilt], rate);
  }
  coloured_ = driven_ || drive_ > 0 || sides_[0].on();
}

void ColouredVoice::start(const Strike& strike) {
  for (Side& side : std::span(sides_).first(side_count())) {
    side.sweep.start();
    side.crusher.start();
    side.tilt.start();
  }
  driven_ = false;
  first_drive_ = drive_;
  coloured_ = drive_ > 0 || sides_[0].on();
  voice_sounds_ = true;
  blocks_since_end_ = 0;
  voice_->start(strike);
  stereo_ = always_stereo_ || voice_->spreads();
}

void ColouredVoice::end_voice(StereoBlock& sound) {
  const bool last_block = std::exchange(voice_sounds_, false);
  for (std::size_t side = 0; side < side_count(); ++side)
    side_of(sound, side) = last_block ? side_of(sound, side) * ramp(1, 0) : Block();
}

void ColouredVoice::run_ahead(StereoBlock& sound) {
  driven_ = true;
  for (std::size_t side = 0; side < side_count(); ++side) {
    sides_[side].drive.start(first_drive_, rate_);
    sides_[side].drive(side_of(sound, side), first_drive_);
  }
  if (voice_sounds_) prepare_alone(*voice_);
  render_voice(sound);
}

bool ColouredVoice::colour(StereoBlock& sound) {
  if (drive_ > 0 && !driven_) run_ahead(sound);
  for (std::size_t side = 0; side < side_count(); ++side) {
    Block& signal = side_of(sound, side);
    if (driven_) signal = sides_[side].drive(signal, drive_);
    if (sides_[side].crusher.on()) signal = sides_[side].crusher(signal);
    if (sides_[side].sweep.on()) signal = sides_[side].sweep(signal);
    if (sides_[side].tilt.on()) signal = sides_[side].tilt(signal);
  }
  coloured_ = driven_ || sides_[0].on();
  if (voice_sounds_) return true;

  // A low ring is small for a block as it crosses zero, so it is followed well under hearing.
  const float loudest = std::max(peak(sound.left), stereo_ ? peak(sound.right) : 0);
  return ++blocks_since_end_ < 2 || loudest > inaudible / 10 || sides_[0].crusher.audible();
}

}  // namespace hexdrum
