#include "engine/mixer/channel.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace hexdrum {
namespace {

constexpr float steal_seconds = 0.005F;

}  // namespace

Channel::Channel(const Track& track)
    : kind_(track.voice),
      settings_(track.settings),
      goals_(track.settings),
      sample_(track.sample.data) {
  const std::size_t count = 2 * kind_->polyphony + 1;
  notes_.reserve(count);
  sounding_.reserve(count);
  while (notes_.size() < count) notes_.emplace_back(*kind_);
}

Note& Channel::make_room(bool crowded) {
  const auto live = [](const Note* note) { return !note->fading(); };
  if (std::cmp_greater_equal(std::ranges::count_if(sounding_, live), kind_->polyphony)) {
    const auto worth = [&](const Note* note) {
      return std::tuple(!live(note), note->held(), note->id());
    };
    std::ranges::min(sounding_, {}, worth)->fade_out(steal_seconds);
  }
  const auto unused = std::ranges::find(notes_, false, &Note::sounding);
  if (unused != notes_.end() && (!crowded || sounding_.size() < 3)) return *unused;
  return *std::ranges::min(sounding_, {},
                           [&](const Note* note) { return std::tuple(live(note), note->id()); });
}

void Channel::start(const Event& event, int root_note, SampleRate rate, bool crowded) {
  if (!sounding()) settings_.settle();
  // A hit of no strength makes no sound, but it does stop a drum.
  if (event.hit.velocity == 0 && kind_->polyphony > 1) return;
  Note& note = make_room(crowded);
  if (event.hit.velocity == 0) return;
  const Strike strike{
      .velocity = event.hit.velocity,
      .pitch = static_cast<float>(event.hit.pitch - (kind_->pitched ? 0 : root_note)),
      .seed = event.hit.seed,
      .rate = rate,
      .sample = sample_.get()};
  const bool in_chord = std::exchange(last_frame_, event.frame) == event.frame;
  if (!in_chord) pitch_before_ = last_pitch_;
  last_pitch_ = strike.pitch;
  const bool glides = kind_->pitched && (settings_.now()[track_knob::glide] > 0 ||
                                         event.hit.locks[track_knob::glide] > 0);
  // A slide is one line moving, so the note that it leaves makes way.
  if (glides && !in_chord) fade_out(steal_seconds);
  if (!note.sounding()) sounding_.push_back(&note);
  note.start(event, strike, knobs(), glides ? pitch_before_.value_or(strike.pitch) : strike.pitch);
}

void Channel::release(const Event& event) {
  for (Note* note : sounding_) {
    if (note->id() == event.note_id) note->release(event.offset);
  }
}

void Channel::release_all() {
  for (Note* note : sounding_) note->release(0);
}

void Channel::fade_out(float seconds) {
  for (Note* note : sounding_) note->fade_out(seconds);
}

void Channel::cut() {
  for (Note* note : sounding_) note->cut();
  sounding_.clear();
}

void Channel::modulate(const std::optional<Modulator>& modulator, float wave, SampleRate rate) {
  // The edges of a ramp or a random step are rounded off, unless nothing is sounding through them.
  constexpr float smoothing_seconds = 0.003F;
  wave_ +=
      (wave - wave_) * (sounding() ? std::min(1.0F, rate.block_seconds() / smoothing_seconds) : 1);
  modulated_ = modulator ? std::optional<std::size_t>(modulator->parameter) : std::nullopt;
  knobs_move_ |= modulator.has_value();
}

Knobs Channel::knobs() const {
  Knobs knobs = settings_.now();
  if (!modulated_) return knobs;
  const Parameter& parameter = kind_->parameters[*modulated_];
  knobs[*modulated_] = parameter.moved(knobs[*modulated_], knobs[track_knob::depth] * wave_);
  return knobs;
}

void Channel::follow_knobs(SampleRate rate) {
  // Retuning a voice costs far more than a block of it, so a modulator does so only now and then.
  const bool moves_voice = modulated_ >= std::size_t{track_knob::count} && ++blocks_ % 4 == 0;
  const bool voice_too = settings_.advance(rate) || moves_voice || !modulated_;
  knobs_move_ = settings_.moving() || modulated_;
  const Knobs now = knobs();
  for (Note* note : sounding_) note->tune(now, voice_too);
}

void Channel::drop_ended() {
  std::erase_if(sounding_, [](const Note* note) { return !note->sounding(); });
}

}  // namespace hexdrum
