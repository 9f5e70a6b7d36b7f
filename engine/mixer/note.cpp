#include "engine/mixer/note.hpp"

#include <algorithm>
#include <utility>

#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/scalar.hpp"

namespace hexdrum {

namespace {

Modulator::NoteFacts facts_of(const NoteSetup& setup) {
  return {0, setup.strike.velocity, setup.key - setup.knobs[track_knob::note], setup.strike.seed};
}

}  // namespace

void Note::set_up(const NoteSetup& setup) {
  knobs_.start(setup);
  modulators_.take(setup.modulators);
  modulators_.start(facts_of(setup));
  if (modulators_.any()) modulated_ = modulators_.laid_over(knobs_.now(), kind_->parameters);
  strike_ = setup.strike;
  strike_.faintest = faintest();
  if (knobs_.goal(track_knob::glide) > 0) strike_.pitch = setup.glide_from;
  glide_to(setup.strike.pitch);
  bend_semitones_ = setup.bend_semitones;

  delay_side_.start(goal_delay_side());
  tune_voice();
  follow_track_knobs();
  gains_ = goal_gains_;
  follow_gains();
  source_.start(strike_);
  voice_knobs_moved_ = false;
  moving_ = strike_.pitch != goal_pitch_ || modulators_.any();
}

void Note::start(const Event& event, float tempo_bpm) {
  offset_ = event.offset;
  strike_.tempo_bpm = tempo_bpm;
  take(event);
}

bool Note::slide(const Event& event, const NoteSetup& setup) {
  const Slide slide = event.hit.slides ? Slide::legato : Slide::restruck;
  if (faded_ > 0 || !source_.slide(slide)) return false;
  modulators_.slide(facts_of(setup), slide);
  knobs_.slide(setup);
  take(event);
  glide_to(setup.strike.pitch);
  moving_ = true;
  return true;
}

void Note::take(const Event& event) {
  id_ = event.note_id;
  faded_ = fade_per_block_ = 0;
  sounding_ = held_ = true;
  release_after_block_ = false;
  cut_at_end_ = (event.hit.cut_at_end || event.hit.keyed) && !kind_->pitched;
}

void Note::glide_to(float pitch) {
  goal_pitch_ = pitch;
  constexpr float plain_slide_seconds = 0.06F;  // As on a TB-303.
  const float glide = knobs_.goal(track_knob::glide);
  const float blocks = (glide > 0 ? glide : plain_slide_seconds) / strike_.rate.block_seconds();
  semitones_per_block_ = std::abs(pitch - strike_.pitch) / std::max(1.0F, blocks);
}

void Note::tune(const Knobs& knobs, KnobSet moved) {
  const KnobSet changed = knobs_.follow(knobs, moved);
  moving_ |= changed.any();
  voice_knobs_moved_ |= (changed >> track_knob::count).any();
}

void Note::bend(float semitones) {
  if (std::exchange(bend_semitones_, semitones) != semitones) moving_ = voice_knobs_moved_ = true;
}

void Note::set_tempo(float tempo_bpm) {
  strike_.tempo_bpm = tempo_bpm;
  if (kind_->follows_tempo) moving_ = voice_knobs_moved_ = true;
}

void Note::modulate() {
  modulators_.advance(strike_);
  const Knobs before =
      std::exchange(modulated_, modulators_.laid_over(knobs_.now(), kind_->parameters));
  voice_knobs_moved_ |= !std::equal(before.begin() + track_knob::count, before.end(),
                                    modulated_.begin() + track_knob::count);
}

void Note::tune_voice() {
  Strike bent = strike_;
  bent.pitch += bend_semitones_;
  source_.voice().tune(knobs_now(), bent);
}

/// A quiet note reaches the mix's floor sooner, but always gets the 60 dB that a decay stands for.
float Note::faintest() const {
  const Knobs& knobs = knobs_now();
  if (knobs[track_knob::drive] > 0) return inaudible;
  return inaudible / std::max(knobs[track_knob::level] * knobs_.velocity(), 0.1F);
}

/// The first echo comes on the note's own side, and from the centre on the left.
float Note::goal_delay_side() const {
  return knobs_now()[track_knob::pan] > 0 ? 1 : 0;
}

void Note::move() {
  const bool crossed = knobs_.crossing();
  if (crossed) knobs_.cross(strike_.rate);
  if (modulators_.any()) modulate();
  // Retuning a voice costs more than a block of it, so the knobs of every track do without.
  const bool retunes = std::exchange(voice_knobs_moved_, false) || crossed ||
                       strike_.pitch != goal_pitch_ || faintest() < strike_.faintest;
  if (retunes) {
    strike_.velocity = knobs_.velocity();
    strike_.faintest = std::min(strike_.faintest, faintest());
    strike_.pitch = std::clamp(goal_pitch_, strike_.pitch - semitones_per_block_,
                               strike_.pitch + semitones_per_block_);
    tune_voice();
  }
  constexpr float side_seconds = 0.015F;
  delay_side_.follow(goal_delay_side(), strike_.rate, side_seconds);
  follow_track_knobs();
  moving_ = modulators_.any() || knobs_.crossing() || strike_.pitch != goal_pitch_ ||
            delay_side_.value() != goal_delay_side();
}

void Note::follow_track_knobs() {
  const Knobs& knobs = knobs_now();
  source_.set(knobs, strike_.rate);

  const float level = knobs[track_knob::level] * knobs_.velocity();
  // Equal power: 3 dB down on each side in the centre.
  const float pan_cycles = knobs[track_knob::pan] / 8;
  // The sends take the mean of the two sides.
  const float delay = level * knobs[track_knob::delay] / 2;
  goal_gains_ = {.left = level * scalar::sine(0.125F - pan_cycles),
                 .right = level * scalar::sine(0.125F + pan_cycles),
                 .room = level * knobs[track_knob::room] / 2,
                 .shimmer = level * knobs[track_knob::shimmer] / 2,
                 .delay_left = delay * (1 - delay_side_.value()),
                 .delay_right = delay * delay_side_.value(),
                 .duck = knobs[track_knob::duck]};
  steady_ = false;
}

void Note::release(std::size_t offset) {
  constexpr float cut_seconds = 0.008F;
  held_ = false;
  if (cut_at_end_) fade_out(cut_seconds);
  release_after_block_ = offset > offset_;
  if (!release_after_block_) source_.voice().release();
}

void Note::fade_out(float seconds) {
  fade_per_block_ = std::max(fade_per_block_, strike_.rate.block_seconds() / seconds);
}

void Note::follow_gains() {
  const auto slope = [&](float Gains::* gain) {
    return Slope::between(gains_.*gain, goal_gains_.*gain);
  };
  pan_ = {slope(&Gains::left), slope(&Gains::right)};
  room_ = slope(&Gains::room);
  shimmer_ = slope(&Gains::shimmer);
  delay_ = {slope(&Gains::delay_left), slope(&Gains::delay_right)};
  duck_ = slope(&Gains::duck);
  sends_ =
      !room_.is_zero() || !shimmer_.is_zero() || !delay_.left.is_zero() || !delay_.right.is_zero();
  steady_ = std::exchange(gains_, goal_gains_) == goal_gains_;
}

/// The gain through this block for its ducking and its fade.
Block Note::dip() {
  Block gain = pressure_ != nullptr ? *pressure_ * duck_ * -1 + 1 : Slope{1}.block();
  pressure_ = nullptr;
  if (!fading()) return gain;
  const float before = std::exchange(faded_, faded_ + fade_per_block_);
  sounding_ &= faded_ < 1;
  return gain * (s_curve(Slope::between(before, faded_)) * -1 + 1);
}

void Note::add(const Block& left, const Block& right, Sums& sums, Block& peaks) const {
  const Block loudest = higher(magnitudes(left), magnitudes(right));
  put_block(higher(loudest * std::max(pan_.left.first, pan_.right.first), peaks), peaks.data());
  sums.left.add(left, pan_.left, offset_);
  sums.right.add(right, pan_.right, offset_);
  if (!sends_) return;
  const Block both_sides = left + right;
  if (!room_.is_zero()) sums.room.add(both_sides, room_, offset_);
  if (!shimmer_.is_zero()) sums.shimmer.add(both_sides, shimmer_, offset_);
  if (!delay_.left.is_zero()) sums.delay.left.add(both_sides, delay_.left, offset_);
  if (!delay_.right.is_zero()) sums.delay.right.add(both_sides, delay_.right, offset_);
}

void Note::mix(Sums& sums, Block& peaks) {
  StereoBlock room;
  const ColouredVoice::Rendered sound = source_.render(room);
  sounding_ = sound.more;
  if (std::exchange(release_after_block_, false)) source_.voice().release();
  if (!steady_) follow_gains();
  // What is not finite stays in a voice's state, and so shows in its last frame.
  if (!std::isfinite(sound.left.back() + sound.right.back())) {
    sounding_ = false;
  } else if (pressure_ != nullptr || fading()) {
    const Block gain = dip();
    add(sound.left * gain, sound.right * gain, sums, peaks);
  } else {
    // A copy, which the compiler knows that no sum overlaps.
    const Block left = block_at(sound.left.data());
    source_.stereo() ? add(left, block_at(sound.right.data()), sums, peaks)
                     : add(left, left, sums, peaks);
  }
}

}  // namespace hexdrum
