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

Note* Channel::spare_note() {
  if (ready_ != nullptr) return ready_;
  const auto spare = std::ranges::find(notes_, false, &Note::sounding);
  return spare != notes_.end() ? &*spare : nullptr;
}

Note& Channel::make_room(std::size_t polyphony, bool crowded) {
  const auto live = [](const Note* note) { return !note->fading(); };
  if (std::cmp_greater_equal(std::ranges::count_if(sounding_, live), polyphony)) {
    const auto worth = [&](const Note* note) {
      return std::tuple(!live(note), note->held(), note->id());
    };
    std::ranges::min(sounding_, {}, worth)->fade_out(steal_seconds);
  }
  Note* spare = spare_note();
  if (spare != nullptr && (!crowded || sounding_.size() < 3)) return *spare;
  return *std::ranges::min(sounding_, {},
                           [&](const Note* note) { return std::tuple(live(note), note->id()); });
}

/// With nothing sounding, the knobs need not travel.
void Channel::settle() {
  settings_.settle();
  for (Wave& wave : waves_) {
    wave.knob = wave.wanted;
    wave.value.start(wave.goal);
  }
  bend_semitones_.start(goal_bend_semitones_);
}

NoteSetup Channel::setup_for(const Hit& hit, int root_note, SampleRate rate,
                             std::optional<float> last_pitch) const {
  Strike strike{.velocity = hit.velocity,
                .pitch = static_cast<float>(hit.pitch - (kind_->pitched ? 0 : root_note)),
                .seed = hit.seed,
                .rate = rate,
                .sample = sample_.get()};
  // Behind a clock the tempo is never twice the same, and it would spoil every note made ready.
  if (kind_->follows_tempo) strike.tempo_bpm = tempo_bpm_;
  return {.strike = strike,
          .knobs = knobs(),
          .locks = hit.locks,
          .modulators = modulators_,
          .key = static_cast<float>(hit.pitch),
          .glide_from = last_pitch.value_or(strike.pitch),
          .bend_semitones = bend_semitones_.value()};
}

bool Channel::glides(const Hit& hit) const {
  const bool has_glide = settings_.now()[track_knob::glide] > 0 || hit.locks[track_knob::glide] > 0;
  return hit.slides || (kind_->pitched && has_glide);
}

void Channel::expect(const Hit& hit, int root_note, SampleRate rate) {
  if (!sounding()) settle();
  // The knobs would have moved on by then, or no new note would be needed.
  if (hit.velocity == 0 || (sounding() && (knobs_move_ || glides(hit)))) return;
  const NoteSetup setup = setup_for(hit, root_note, rate, chord_.last_pitch);
  if (ready_ != nullptr && setup == ready_setup_) return;
  ready_ = spare_note();
  ready_setup_ = setup;
  if (ready_ != nullptr) ready_->set_up(setup);
}

void Channel::start(const Event& event, int root_note, SampleRate rate, bool crowded) {
  if (!sounding()) settle();
  const std::size_t polyphony =
      event.hit.keyed && !kind_->pitched ? kind_->keyboard_polyphony : kind_->polyphony;
  if (event.hit.velocity == 0) {
    // A hit of no strength makes no sound, but it does stop a drum.
    if (polyphony == 1) fade_out(steal_seconds);
    return;
  }
  const bool in_chord = std::exchange(last_frame_, event.frame) == event.frame;
  if (!in_chord) chord_before_ = std::exchange(chord_, {event.note_id});
  const NoteSetup setup = setup_for(event.hit, root_note, rate, chord_before_.last_pitch);
  chord_.last_pitch = setup.strike.pitch;
  if (glides(event.hit)) {
    // A slide is one line moving, so the notes that do not carry on into it make way.
    if (!in_chord) fade_out(steal_seconds);
    if (slide_into(event, setup)) return;
  }

  Note& note = make_room(polyphony, crowded);
  if (!note.sounding()) sounding_.push_back(&note);
  if (&note != ready_ || setup != ready_setup_) note.set_up(setup);
  if (&note == ready_) ready_ = nullptr;
  note.start(event, tempo_bpm_);
}

/// Hands the hit to the nearest note of the chord before that has not been given one.
bool Channel::slide_into(const Event& event, const NoteSetup& setup) {
  Note* nearest = nullptr;
  const auto distance = [&](const Note* note) {
    return std::abs(note->pitch() - setup.strike.pitch);
  };
  for (Note* note : sounding_) {
    const bool free = note->id() >= chord_before_.first_id && note->id() < chord_.first_id;
    if (free && (nearest == nullptr || distance(note) < distance(nearest))) nearest = note;
  }
  return nearest != nullptr && nearest->slide(event, setup);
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
