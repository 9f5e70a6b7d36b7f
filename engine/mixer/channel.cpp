#include "engine/mixer/channel.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

namespace hexdrum {
namespace {

constexpr float steal_seconds = 0.008F;

}  // namespace

Channel::Channel(const Track& track)
    : kind_(track.voice),
      settings_(kind_->parameters, track.settings),
      goals_(track.settings),
      sample_(track.sample.data) {
  const std::size_t count = 2 * std::max(kind_->polyphony, kind_->keyboard_polyphony) + 1;
  notes_.reserve(count);
  sounding_.reserve(count);
  while (notes_.size() < count) notes_.emplace_back(*kind_);
}

Note& Channel::make_room(std::size_t polyphony, bool crowded) {
  const auto live = [](const Note* note) { return !note->fading(); };
  if (std::cmp_greater_equal(std::ranges::count_if(sounding_, live), polyphony)) {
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
  if (!sounding()) {
    settings_.settle();
    for (Wave& wave : waves_) {
      wave.knob = wave.wanted;
      wave.value.start(wave.goal);
    }
    bend_semitones_.start(goal_bend_semitones_);
  }
  const std::size_t polyphony =
      event.hit.keyed && !kind_->pitched ? kind_->keyboard_polyphony : kind_->polyphony;
  if (event.hit.velocity == 0) {
    // A hit of no strength makes no sound, but it does stop a drum.
    if (polyphony == 1) fade_out(steal_seconds);
    return;
  }
  const Strike strike{
      .velocity = event.hit.velocity,
      .pitch = static_cast<float>(event.hit.pitch - (kind_->pitched ? 0 : root_note)),
      .seed = event.hit.seed,
      .rate = rate,
      .sample = sample_.get(),
      .tempo_bpm = tempo_bpm_};
  const bool in_chord = std::exchange(last_frame_, event.frame) == event.frame;
  if (!in_chord) chord_before_ = std::exchange(chord_, {event.note_id});
  chord_.last_pitch = strike.pitch;
  const bool has_glide =
      settings_.now()[track_knob::glide] > 0 || event.hit.locks[track_knob::glide] > 0;
  const bool glides = event.hit.slides || (kind_->pitched && has_glide);
  // A slide is one line moving, so the notes that do not carry on into it make way.
  if (glides && !in_chord) fade_out(steal_seconds);
  if (glides && slide_into(event, strike)) return;

  Note& note = make_room(polyphony, crowded);
  if (!note.sounding()) sounding_.push_back(&note);
  note.bend(bend_semitones_.value());
  note.start(event, strike, knobs(), modulators_, chord_before_.last_pitch.value_or(strike.pitch));
}

/// Hands the hit to the nearest note of the chord before that has not been given one.
bool Channel::slide_into(const Event& event, const Strike& strike) {
  Note* nearest = nullptr;
  const auto distance = [&](const Note* note) { return std::abs(note->pitch() - strike.pitch); };
  for (Note* note : sounding_) {
    const bool free = note->id() >= chord_before_.first_id && note->id() < chord_.first_id;
    if (free && (nearest == nullptr || distance(note) < distance(nearest))) nearest = note;
  }
  return nearest != nullptr && nearest->slide(event, strike, knobs());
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

void Channel::modulate(std::size_t index, const std::optional<Modulator>& modulator, float wave) {
  modulators_[index] = modulator;
  waves_[index].wanted.reset();
  waves_[index].goal = wave;
  if (!modulator || modulator->per_note()) return;
  waves_[index].wanted = modulator->parameter;
  knobs_move_ = true;
}

Knobs Channel::knobs() const {
  Knobs knobs = settings_.now();
  for (std::size_t i = 0; i < modulator_count; ++i) {
    if (const auto knob = waves_[i].knob)
      knobs[*knob] = kind_->parameters[*knob].moved(
          knobs[*knob], knobs[track_knob::depth + i] * waves_[i].value.value());
  }
  return knobs;
}

void Channel::follow_knobs(SampleRate rate) {
  KnobSet moved = settings_.advance(rate);
  bool modulated = false;
  for (Wave& wave : waves_) {
    if (wave.value.value() == 0) wave.knob = wave.wanted;
    if (!wave.knob) continue;
    wave.value.follow(wave.knob == wave.wanted ? wave.goal : 0, rate,
                      modulator_lag_seconds(*wave.knob));
    moved[*wave.knob] = modulated = true;
  }
  const float bend = bend_semitones_.follow(goal_bend_semitones_, rate);
  knobs_move_ = settings_.moving() || modulated || bend != goal_bend_semitones_;
  const Knobs now = knobs();
  for (Note* note : sounding_) {
    note->tune(now, moved);
    note->bend(bend);
  }
}

void Channel::drop_ended() {
  std::erase_if(sounding_, [](const Note* note) { return !note->sounding(); });
}

}  // namespace hexdrum
