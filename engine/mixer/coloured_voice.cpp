#include "engine/mixer/coloured_voice.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {
namespace {

Block& side_of(StereoBlock& sound, std::size_t side) {
  return side == 0 ? sound.left : sound.right;
}

}  // namespace

void ColouredVoice::set(float drive, float filter, SampleRate rate) {
  drive_ = drive;
  rate_ = rate;
  for (std::size_t side = 0; side < side_count(); ++side) sweeps_[side].set(filter, rate);
  coloured_ = driven_ || drive > 0 || sweeps_[0].on();
}

void ColouredVoice::start(const Strike& strike) {
  for (std::size_t side = 0; side < side_count(); ++side) sweeps_[side].start();
  driven_ = false;
  first_drive_ = drive_;
  coloured_ = drive_ > 0 || sweeps_[0].on();
  voice_sounds_ = true;
  blocks_since_end_ = 0;
  voice_->start(strike);
}

void ColouredVoice::end_voice(StereoBlock& sound) {
  const bool last_block = std::exchange(voice_sounds_, false);
  for (std::size_t side = 0; side < side_count(); ++side)
    side_of(sound, side) = last_block ? side_of(sound, side) * ramp(1, 0) : Block();
}

void ColouredVoice::run_ahead(StereoBlock& sound) {
  driven_ = true;
  for (std::size_t side = 0; side < side_count(); ++side) {
    drives_[side].start(first_drive_, rate_);
    drives_[side](side_of(sound, side), first_drive_);
  }
  if (voice_sounds_) prepare_alone(*voice_);
  render_voice(sound);
}

bool ColouredVoice::colour(StereoBlock& sound) {
  if (drive_ > 0 && !driven_) run_ahead(sound);
  for (std::size_t side = 0; side < side_count(); ++side) {
    Block& signal = side_of(sound, side);
    if (driven_) signal = drives_[side](signal, drive_);
    if (sweeps_[side].on()) signal = sweeps_[side](signal);
  }
  coloured_ = driven_ || sweeps_[0].on();
  if (voice_sounds_) return true;

  // A low ring is small for a block as it crosses zero, so it is followed well under hearing.
  const float loudest = std::max(peak(sound.left), stereo_ ? peak(sound.right) : 0);
  return ++blocks_since_end_ < 2 || loudest > inaudible / 10;
}

}  // namespace hexdrum
