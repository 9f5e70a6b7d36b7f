// The 17 instruments of the dseq library, and what their numbers mean to our voices.

#include "engine/format/score/instruments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::csound {

/// A track being set up.
class Patch {
 public:
  Patch(Track& track, const Setup& setup, double tempo_bpm)
      : track_(&track), setup_(&setup), tempo_bpm_(tempo_bpm) {}

  /// Sets parameters by name, each to the nearest value in its range.
  void set(std::initializer_list<std::pair<std::string_view, double>> values) {
    const ParameterTable parameters = track_->voice->parameters;
    for (const auto& [name, value] : values) {
      const std::size_t index = find_parameter(parameters, name).value();
      if (!std::isnan(value)) track_->settings[index] = parameters[index].tidy(value);
    }
  }
  void make_digits_pitch() { track_->options.value = {Target::Kind::pitch}; }

  [[nodiscard]] double seconds(double beats) const { return beats * 60 / tempo_bpm_; }
  [[nodiscard]] double table(std::size_t index, double otherwise) const {
    return index < setup_->table.size() ? setup_->table[index] : otherwise;
  }

 private:
  Track* track_;
  const Setup* setup_;
  double tempo_bpm_;
};

namespace {

/// Scores use 0.5 where our voices use 0.7.
constexpr double level_per_amplitude = 1.4;
constexpr double kick_hz = 50;

double semitones(double ratio) {
  return 12 * std::log2(ratio);
}

/// Csound's pch is octave.semitone, where 8.00 is middle C.
double note_of_pch(double pch) {
  return 12 * (std::floor(pch) - 3) + 100 * (pch - std::floor(pch));
}

double hz_of_pch(double pch) {
  return 440 * std::exp2((note_of_pch(pch) - 69) / 12);
}

/// From Csound's 0 to 1.
double pan(double position) {
  return 2 * position - 1;
}

/// A tone that falls from `hz` to `end_ratio` of that over its whole length.
void falling_tone(Patch& patch, double hz, double end_ratio, double seconds) {
  patch.set({{"tune", semitones(hz * end_ratio / kick_hz)},
             {"punch", -semitones(end_ratio)},
             {"sweep", 2 * seconds},
             {"decay", 2 * seconds}});
}

void kick(Patch& patch, const Numbers& /*numbers*/) {
  patch.set({{"decay", 0.7}});
}

void snare(Patch& patch, const Numbers& /*numbers*/) {
  patch.set({{"decay", 0.28}, {"snap", 0.3}});
}

void hihat(Patch& patch, const Numbers& numbers) {
  const double seconds = numbers[1] > 0 ? numbers[1] : 0.07;
  patch.set({{"decay", 2 * seconds}});
}

void sine_kick(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, hz, end_ratio, seconds, click] = numbers;
  falling_tone(patch, hz, end_ratio, seconds);
  patch.set({{"click", click}, {"warmth", 0}});
}

void tri_kick(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, hz, end_ratio, seconds, position] = numbers;
  falling_tone(patch, hz, end_ratio, seconds);
  patch.set({{"decay", 0.75 * seconds}, {"click", 0.6}, {"warmth", 0.25}, {"pan", pan(position)}});
}

void fugwhump(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, seconds, punch_seconds, hz, sub_hz] = numbers;
  patch.set({{"tune", semitones(sub_hz / kick_hz)},
             {"punch", semitones(hz / sub_hz)},
             {"sweep", 2 * punch_seconds},
             {"decay", 2 * seconds},
             {"click", 0},
             {"warmth", 0.1}});
}

void psy_kick(Patch& patch, const Numbers& numbers) {
  patch.set({{"tune", semitones(numbers[1] / kick_hz)},
             {"punch", semitones(48)},
             {"sweep", 0.05},
             {"decay", 2 * patch.seconds(0.5)},
             {"click", 0},
             {"shimmer", numbers[2]}});
}

void fm_bumper(Patch& patch, const Numbers& /*numbers*/) {
  const double hz = hz_of_pch(patch.table(0, 5.09));
  const double start_ratio = patch.table(1, 4);
  const double index = std::max(patch.table(2, 2), patch.table(3, 0));
  const double seconds = patch.table(4, 0.2);
  falling_tone(patch, hz * start_ratio, 1 / start_ratio, seconds);
  patch.set({{"sweep", seconds}, {"warmth", index / 5}, {"pan", pan(patch.table(5, 0.5))}});
}

void lofi_snare(Patch& patch, const Numbers& numbers) {
  patch.set({{"decay", 2 * numbers[1]},
             {"snap", 0.7 + 0.1 * numbers[2]},
             {"tone", 4500},
             {"pan", pan(numbers[3])}});
}

void clapper(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pitch_ratio, tightness, snap, position] = numbers;
  patch.set({{"tone", 3200 * pitch_ratio},
             {"decay", 0.35 / std::max(0.5, snap)},
             {"snap", 1},
             {"pan", pan(position)}});
}

void gauss_burst(Patch& patch, const Numbers& numbers) {
  patch.set({{"decay", 3 * numbers[1]}, {"noise", 1}, {"stick", 0}, {"pan", pan(numbers[2])}});
}

void black(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pch, start_hz, end_hz, q] = numbers;
  patch.set({{"rate", hz_of_pch(pch)},
             {"start", start_hz},
             {"end", end_hz},
             {"q", q},
             {"decay", patch.seconds(0.5)}});
}

void copper(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, step_hz, start_hz, end_hz, q] = numbers;
  patch.set({{"rate", 4 * step_hz},
             {"start", start_hz},
             {"end", end_hz},
             {"q", q},
             {"decay", patch.seconds(2)}});
}

void blue(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pch, vibrato_hz, harmonics, position] = numbers;
  patch.set({{"note", note_of_pch(pch)},
             {"index", harmonics / 2},
             {"ratio", 1},
             {"fade", 1.5},
             {"decay", patch.seconds(2)},
             {"sustain", 0},
             {"pan", pan(position)}});
}

void simple_rez(Patch& patch, const Numbers& numbers) {
  patch.make_digits_pitch();
  patch.set({{"note", note_of_pch(numbers[1])}, {"shape", 0}, {"index", 2}, {"decay", 0.3}});
}

void psy_bass(Patch& patch, const Numbers& numbers) {
  patch.make_digits_pitch();
  patch.set({{"note", note_of_pch(numbers[1])},
             {"shimmer", numbers[2]},
             {"ratio", 1},
             {"index", 3},
             {"fade", 0.1},
             {"decay", 0.2}});
}

void fof_voice(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pch, attack_beats, sustain_beats, decay_beats] = numbers;
  patch.make_digits_pitch();
  patch.set({{"note", note_of_pch(pch)},
             {"attack", patch.seconds(attack_beats)},
             {"decay", 2 * patch.seconds(sustain_beats + decay_beats)},
             {"tone", 1100},
             {"detune", 0.04},
             {"shimmer", 0}});
}

constexpr auto library = std::to_array<Instrument>({
    {"kick", "kick", {0.5}, kick},
    {"snare", "snare", {0.5}, snare},
    {"hihat", "hihat", {0.5}, hihat},
    {"sineKick", "kick", {0.5, 70, 0.7, 0.5, 0.1}, sine_kick},
    {"triKick", "kick", {0.5, 100, 0.5, 2, 0.5}, tri_kick},
    {"fugwhump", "kick", {0.5, 2, 0.3, 100, 50}, fugwhump},
    {"psyKick", "kick", {0.5, 44}, psy_kick},
    {"fmBumper", "kick", {0.5}, fm_bumper, 6},
    {"lofiSnare", "snare", {0.5, 0.15, 2, 0.5}, lofi_snare},
    {"clapper", "snare", {0.5, 1, 1, 1.5, 0.5}, clapper},
    {"gaussBurst", "hihat", {0.5, 0.05, 0.5}, gauss_burst},
    {"black", "impulse", {0.5, 13.04, 6000, 8000, 30}, black},
    {"copper", "impulse", {0.5, 8, 3000, 50, 10}, copper},
    {"blue", "pm", {0.5, 9.03, 23, 10, 0.5}, blue},
    {"simpleRez", "pm", {0.5, 5.10}, simple_rez},
    {"psyBass", "pm", {0.5, 5.09}, psy_bass},
    {"fofVoice", "shimmer", {0.5, 8, 0.125, 0.5, 0.125}, fof_voice},
});

/// Each is for names that contain its own. The last is for any.
constexpr auto stand_ins = std::to_array<Instrument>({
    {"kick", "kick", {0.5}},
    {"snare", "snare", {0.5}},
    {"clap", "snare", {0.5}},
    {"hat", "hihat", {0.5}},
    {"cymbal", "hihat", {0.5}},
    {"", "pm", {0.5}},
});

}  // namespace

const Instrument* find_instrument(std::string_view name) {
  const auto* found = std::ranges::find(
      library, lower_case(name), [](const Instrument& known) { return lower_case(known.name); });
  return found == library.end() ? nullptr : found;
}

const Instrument& instrument_or_stand_in(std::string_view name) {
  if (const Instrument* known = find_instrument(name)) return *known;
  return *std::ranges::find_if(stand_ins, [&](const Instrument& stand_in) {
    return lower_case(name).find(stand_in.name) != std::string::npos;
  });
}

void add_instrument_track(Song& song, std::string name, const Setup& setup) {
  const Instrument& instrument = instrument_or_stand_in(setup.name);
  Track& track = add_track(song, std::move(name), *find_voice(instrument.voice));
  track.options.value = {Target::Kind::velocity};
  Patch patch(track, setup, song.tempo_bpm());
  patch.set({{"level", level_per_amplitude * std::abs(setup.numbers[0])}});
  if (instrument.apply != nullptr) instrument.apply(patch, setup.numbers);
}

}  // namespace hexdrum::csound
