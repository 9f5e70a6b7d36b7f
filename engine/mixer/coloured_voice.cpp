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
    colouring_.split();
    drives_[1] = drives_[0];
  }
  colouring_.set({knobs[track_knob::filter], knobs[track_knob::resonance], knobs[track_knob::band],
                  knobs[track_knob::crush], knobs[track_knob::decimate], knobs[track_knob::tilt]},
                 rate);
  coloured_ = driven_ || drive_ > 0 || colouring_.on();
}

void ColouredVoice::start(const Strike& strike) {
  colouring_.start();
  driven_ = false;
  coloured_ = drive_ > 0 || colouring_.on();
  voice_sounds_ = true;
  blocks_since_end_ = 0;
  voice_->start(strike);
  stereo_ = always_stereo_ || voice_->spreads();
  first_block_waits_ = false;
  if (coloured_) make_first_block();
}

void ColouredVoice::make_first_block() {
  if (drive_ > 0) {
    StereoBlock sound;
    prepare_alone(*voice_);
    render_voice(sound);
    start_drives(sound, drive_);
  }
  SideBySide parts;
  prepare(parts);
  parts.run();
  colour(parts);
  parts.run();
  first_block_waits_ = true;
}

void ColouredVoice::end_voice(StereoBlock& sound) {
  const bool last_block = std::exchange(voice_sounds_, false);
  for (std::size_t side = 0; side < side_count(); ++side)
    side_of(sound, side) = last_block ? side_of(sound, side) * ramp(1, 0) : Block();
}

void ColouredVoice::start_drives(StereoBlock& sound, float amount) {
  driven_ = true;
  for (std::size_t side = 0; side < side_count(); ++side)
    drives_[side].start(side_of(sound, side), amount, rate_);
}

void ColouredVoice::colour(SideBySide& parts) {
  if (!coloured_ || first_block_waits_) return;
  widest([&] {
    StereoBlock sound;
    render_voice(sound);
    if (drive_ > 0 && !driven_) {
      start_drives(sound, 0);
      if (voice_sounds_) prepare_alone(*voice_);
      render_voice(sound);
    }
    for (std::size_t side = 0; side < side_count(); ++side) {
      const Block& signal = side_of(sound, side);
      colouring_.signal(side) = driven_ ? drives_[side](signal, drive_) : signal;
    }
  });
  if (colouring_.on()) colouring_.add_to(parts, side_count());
}

/// After the voice has ended. A low ring is small for a block as it crosses zero, so it is followed
/// well under hearing.
bool ColouredVoice::rings() {
  const float loudest =
      std::max(peak(colouring_.signal(0)), peak(colouring_.signal(side_count() - 1)));
  return ++blocks_since_end_ < 2 || loudest > inaudible / 10 || colouring_.audible();
}

}  // namespace hexdrum
