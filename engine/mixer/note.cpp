#include "engine/mixer/note.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/hash.hpp"
#include "engine/dsp/scalar.hpp"

namespace hexdrum {

void Note::start(const Event& event, const Strike& strike, const Knobs& knobs, float glide_from) {
  strike_ = strike;
  locks_ = event.hit.locks;
  id_ = event.note_id;
  offset_ = event.offset;
  fade_ = 1;
  fade_per_block_ = 0;
  sounding_ = held_ = true;
  release_after_block_ = false;
  cut_at_end_ = event.hit.cut_at_end && !kind_->pitched;
  ducked_ = 1;
  own_[track_knob::vary] = 0;
  own_[track_knob::vary] = own_value(track_knob::vary, knobs);
  goal_pitch_ = strike.pitch;
  if (const float seconds = own_value(track_knob::glide, knobs); seconds > 0) {
    strike_.pitch = glide_from;
    semitones_per_block_ =
        std::abs(goal_pitch_ - glide_from) * strike.rate.block_seconds() / seconds;
  }
  gliding_ = strike_.pitch != goal_pitch_;
  tune(knobs);
  gains_ = goal_gains_;
  for (Drive& drive : drives_) drive.clear();
  for (Sweep& sweep : sweeps_) sweep.start();
  voice_->start(strike_);
}

float Note::own_value(std::size_t index, const Knobs& knobs) const {
  const Parameter& parameter = kind_->parameters[index];
  if (const auto digit = locks_[index])
    return static_cast<float>(parameter.at(*digit / double{full_digit}));
  const float vary = own_[track_knob::vary];
  // A ratio or a switch that wandered would be out of tune, or another sound altogether.
  if (vary == 0 || index < track_knob::count || parameter.curve == Curve::whole ||
      parameter.name == "ratio")
    return knobs[index];
  const float reach = vary * (parameter.unit == Unit::semitones ? 0.06F : 0.3F);
  return parameter.moved(knobs[index], reach * (2 * unit_interval(hash(~strike_.seed, index)) - 1));
}

void Note::tune(const Knobs& knobs, bool voice_too) {
  for (std::size_t i = 0;
       i < (voice_too ? kind_->parameters.size() : std::size_t{track_knob::count}); ++i)
    own_[i] = own_value(i, knobs);
  const float level = own_[track_knob::level] * strike_.velocity;
  // A quiet note reaches the mix's floor sooner, but always gets the 60 dB that a decay stands for.
  strike_.faintest = own_[track_knob::drive] > 0 ? inaudible : inaudible / std::max(level, 0.1F);
  if (voice_too) voice_->tune(own_, strike_);
  sweeps_[0].set(own_[track_knob::filter], strike_.rate);
  if (stereo_) sweeps_[1].set(own_[track_knob::filter], strike_.rate);
  coloured_ = sweeps_[0].on() || own_[track_knob::drive] > 0;

  // Equal power: 3 dB down on each side in the centre.
  const float pan_cycles = own_[track_knob::pan] / 8;
  goal_gains_ = {level * scalar::sine(0.125F - pan_cycles),
                 level * scalar::sine(0.125F + pan_cycles), level * own_[track_knob::shimmer],
                 level * own_[track_knob::delay]};
  steady_ = false;
}

void Note::duck(float pressure) {
  const float ducked = 1 - own_[track_knob::duck] * pressure;
  if (std::exchange(ducked_, ducked) != ducked) steady_ = false;
}

void Note::glide() {
  strike_.pitch = std::clamp(goal_pitch_, strike_.pitch - semitones_per_block_,
                             strike_.pitch + semitones_per_block_);
  gliding_ = strike_.pitch != goal_pitch_;
  voice_->tune(own_, strike_);
}

void Note::colour(StereoBlock& sound) {
  for (std::size_t side = 0; side < (stereo_ ? 2U : 1U); ++side) {
    Block& signal = side == 0 ? sound.left : sound.right;
    if (own_[track_knob::drive] > 0) signal = drives_[side](signal, own_[track_knob::drive]);
    if (sweeps_[side].on()) signal = sweeps_[side](signal);
  }
}

void Note::release(std::size_t offset) {
  constexpr float cut_seconds = 0.004F;
  held_ = false;
  if (cut_at_end_) fade_out(cut_seconds);
  release_after_block_ = offset > offset_;
  if (!release_after_block_) voice_->release();
}

void Note::fade_out(float seconds) {
  fade_per_block_ = std::max(fade_per_block_, strike_.rate.block_seconds() / seconds);
  steady_ = false;
}

void Note::follow_gains() {
  fade_ = sounding_ ? std::max(0.0F, fade_ - fade_per_block_) : 0;
  sounding_ = fade_ > 0;
  const float share = fade_ * ducked_;
  const Gains gains{goal_gains_.left * share, goal_gains_.right * share,
                    goal_gains_.shimmer * share, goal_gains_.delay * share};
  pan_ = {Slope::between(gains_.left, gains.left), Slope::between(gains_.right, gains.right)};
  shimmer_ = Slope::between(gains_.shimmer / 2, gains.shimmer / 2);
  delay_ = Slope::between(gains_.delay / 2, gains.delay / 2);
  sends_ = std::max({gains_.shimmer, gains.shimmer, gains_.delay, gains.delay}) > 0;
  steady_ = gains == gains_ && !fading();
  gains_ = gains;
}

void Note::mix(Sums& sums, Peaks& peaks) {
  StereoBlock sound;
  sounding_ = voice_->render(sound);
  if (std::exchange(release_after_block_, false)) voice_->release();
  if (!steady_ || !sounding_) follow_gains();

  if (coloured_) colour(sound);
  const Block& right = stereo_ ? sound.right : sound.left;
  if (!sums.add(sound.left, right, pan_, offset_, peaks)) {
    sounding_ = false;
    return;
  }
  if (!sends_) return;
  if (shimmer_.first > 0 || shimmer_.per_frame > 0)
    sums.shimmer.add(sound.left + right, shimmer_, offset_);
  if (delay_.first > 0 || delay_.per_frame > 0) sums.delay.add(sound.left + right, delay_, offset_);
}

}  // namespace hexdrum
