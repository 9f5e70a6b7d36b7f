#include "engine/notation/notes/interpreter.hpp"

#include <algorithm>
#include <string>
#include <tuple>

#include "engine/base/input_error.hpp"
#include "engine/notation/notes/figures.hpp"

namespace hexdrum::hexnote {

Digit Interpreter::Loudness::after(int count) const {
  return static_cast<Digit>(from + (to - from) * std::min(count, notes) / notes);
}

void Interpreter::perform(const Word& word) {
  source_ = word.source;
  std::visit([this](const auto& meaning) { this->obey(meaning); }, word.meaning);
}

void Interpreter::finish() const {
  if (chord_) throw LineError(chord_->offset, "This chord is never closed: end it with 15.");
}

void Interpreter::obey(const word::Note& note) {
  const Accidental accidental = note.accidental.value_or(take_accidental());
  const int named =
      accidental.replaces_key ? natural_semitones(note.letter) : key_.semitones(note.letter);
  const int pitch =
      (note.octave.value_or(octave_) + 1) * semitones_per_octave + named + accidental.semitones;
  require_playable(pitch);
  play(note.duration.is_figure() ? figure(note, pitch, accidental) : std::vector{pitch},
       note.duration);
}

void Interpreter::obey(const word::PianoKey& key) {
  play({key.pitch + take_accidental().semitones}, key.duration);
}

void Interpreter::obey(const word::Rest& rest) {
  put({{{}, take_length(rest.duration), source_}, rest.duration.extender == Extender::tied});
}

void Interpreter::obey(const word::Dynamics& dynamics) {
  const int notes = dynamics.gradual ? dynamics.notes.value_or(defaults_.gradual_notes) : 1;
  const int from = dynamics.gradual ? loudness_.after(loudness_.played) : dynamics.value;
  loudness_ = {from, dynamics.value, notes};
}

void Interpreter::obey(const word::Defaults& defaults) {
  defaults_ = defaults;
  obey(word::KeyChange{});
}

void Interpreter::obey(const word::KeyChange& change) {
  key_ = change.key.value_or(defaults_.key);
  degree_ = change.degree != 0 ? change.degree : defaults_.degree;
}

void Interpreter::obey(const word::Octave& change) {
  octave_ = change.octave.value_or(octave_) + change.shift;
  if (change.tempo_bpm) staff_.set_tempo(*change.tempo_bpm);
}

void Interpreter::obey(word::Open /*open*/) {
  if (chord_) fail("A chord is open already: close it with 15 first.");
  chord_ = Chord{source_.begin, {}};
}

void Interpreter::obey(word::Close close) {
  using Order = word::Close::Order;
  if (!chord_) fail("There is no chord to close: open one with 5.");
  std::vector<Sound>& sounds = chord_->sounds;
  if (close.order == Order::together) {
    staff_.put(sounds);
  } else {
    const int direction = close.order == Order::upwards ? 1 : -1;
    std::ranges::sort(sounds, {}, [&](const Sound& sound) {
      const Step& step = sound.step;
      return std::tuple(!step.pitch, direction * step.pitch.value_or(0), step.source.begin);
    });
    for (const Sound& sound : sounds) staff_.put({&sound, 1});
  }
  chord_.reset();
  ++loudness_.played;
}

Accidental Interpreter::take_accidental() {
  if (alter_.notes == 0) return {};
  --alter_.notes;
  return alter_.accidental;
}

Beats Interpreter::take_length(Duration duration) {
  previous_length_ = duration.length(defaults_.length, previous_length_.value_or(defaults_.length));
  return *previous_length_;
}

std::vector<int> Interpreter::figure(const word::Note& note, int pitch,
                                     Accidental accidental) const {
  if (chord_) fail("An arpeggio, pattern or run cannot be part of a chord: close that with 15.");
  if (note.duration.extender == Extender::run) {
    constexpr int usual_count = 4;
    if (!previous_pitch_) fail("A run starts from the note before it, and there is none.");
    return run(*previous_pitch_, pitch, note.number > 1 ? note.number : usual_count, key_);
  }
  Triad chord = triad_on(degree_ != 0 ? letter_above(key_.tonic, degree_ - 1) : note.letter, key_);
  if (degree_ == 0) {
    // A sharp or a flat bends the root alone, and a wider step moves the whole chord.
    for (int& tone : chord) tone += accidental.replaces_key ? 0 : accidental.semitones;
    chord.front() = pitch;
  }
  const bool downwards = note.number == 1;
  return note.duration.extender == Extender::arpeggio ? arpeggio(pitch, chord, downwards)
                                                      : rock_pattern(pitch, chord, downwards);
}

void Interpreter::play(const std::vector<int>& pitches, Duration duration) {
  const Beats length = take_length(duration);
  const bool muted = muted_notes_ > 0;
  if (muted) --muted_notes_;
  for (const int pitch : pitches) {
    require_playable(pitch);
    Sound sound{{{}, length, source_}, duration.extender == Extender::tied};
    if (!muted) {
      sound.step.value = loudness_.after(loudness_.played + 1);
      sound.step.pitch = static_cast<std::uint8_t>(pitch);
    }
    put(sound);
    if (!chord_) ++loudness_.played;
    previous_pitch_ = pitch;
  }
}

void Interpreter::put(const Sound& sound) {
  if (!chord_) {
    staff_.put({&sound, 1});
    return;
  }
  if (chord_->sounds.size() == max_chord_notes)
    fail("Too many: the limit for a chord is " + std::to_string(max_chord_notes) + " notes.");
  chord_->sounds.push_back(sound);
}

void Interpreter::require_playable(int pitch) const {
  if (pitch >= 0 && pitch <= 127) return;
  fail("This is MIDI note " + std::to_string(pitch) +
       ", and the limits are 0 and 127. Change the octave.");
}

void Interpreter::fail(const std::string& hint) const {
  throw LineError(source_.begin, hint);
}

}  // namespace hexdrum::hexnote
