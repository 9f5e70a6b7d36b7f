#include "engine/mixer/note.hpp"

#include <algorithm>
#include <utility>

#include "engine/dsp/scalar.hpp"

namespace hexdrum {

void Note::start(const Event& event, const Strike& strike, const Knobs& knobs) {
  strike_ = strike;
  locks_ = event.hit.locks;
  id_ = event.note_id;
  offset_ = event.offset;
  fade_ = 1;
  fade_per_block_ = 0;
  sounding_ = held_ = true;
  release_after_block_ = false;
  tune(knobs);
  gains_ = goal_gains_;
  voice_->start(strike_);
}

void Note::tune(const Knobs& knobs) {
  Knobs own = knobs;
  for (std::size_t i = 0; i < kind_->parameters.size(); ++i) {
    if (const auto digit = locks_[i])
      own[i] = static_cast<float>(kind_->parameters[i].at(*digit / double{full_digit}));
  }
  voice_->tune(own, strike_);

  // Equal power: 3 dB down on each side in the centre.
  const float level = own[track_knob::level] * strike_.velocity;
  const float pan_cycles = own[track_knob::pan] / 8;
  goal_gains_ = {level * scalar::sine(0.125F - pan_cycles),
                 level * scalar::sine(0.125F + pan_cycles), level * own[track_knob::shimmer]};
  steady_ = false;
}

void Note::release(std::size_t offset) {
  held_ = false;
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
  const Gains gains{goal_gains_.left * fade_, goal_gains_.right * fade_,
                    goal_gains_.shimmer * fade_};
  pan_ = {Slope::between(gains_.left, gains.left), Slope::between(gains_.right, gains.right)};
  shimmer_ = Slope::between(gains_.shimmer / 2, gains.shimmer / 2);
  steady_ = gains == gains_ && !fading();
  gains_ = gains;
}

void Note::mix(Sums& sums, Peaks& peaks) {
  StereoBlock sound;
  sounding_ = voice_->render(sound);
  if (std::exchange(release_after_block_, false)) voice_->release();
  if (!steady_ || !sounding_) follow_gains();

  const Block& right = stereo_ ? sound.right : sound.left;
  if (!sums.add(sound.left, right, pan_, offset_, peaks)) {
    sounding_ = false;
  } else if (shimmer_.first > 0 || shimmer_.per_frame > 0) {
    sums.shimmer.add(sound.left + right, shimmer_, offset_);
  }
}

}  // namespace hexdrum
