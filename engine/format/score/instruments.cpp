// The 17 instruments of the dseq library, and what their numbers mean to our voices.

#include "engine/format/score/instruments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/score/patch.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::csound {
namespace {

constexpr double kick_hz = 50;
/// The library's reverb ends with its note, and ours rings on.
constexpr double shimmer_per_reverb = 0.25;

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

/// A tone that falls from `hz` to `end_ratio` of that, and is most of the way after `seconds`.
void falling_tone(Patch& patch, double hz, double end_ratio, double seconds) {
  patch.set({{"tune", semitones(hz * end_ratio / kick_hz)},
             {"punch", -semitones(end_ratio)},
             {"sweep", 4 * seconds}});
}

void kick(Patch& patch, const Numbers& /*numbers*/) {
  patch.set({{"decay", 0.35}, {"sweep", 0.03}, {"warmth", 0}, {"hold", 0.38}});
}

void snare(Patch& patch, const Numbers& /*numbers*/) {
  patch.set_gain(1.35);
  patch.set({{"decay", 0.15}, {"shell", 0.9}, {"snap", 0.38}, {"hold", 0.35}});
}

void hihat(Patch& patch, const Numbers& numbers) {
  const double seconds = numbers[1] > 0 ? numbers[1] : 0.07;
  patch.set_gain(0.95);
  patch.set({{"decay", seconds}, {"tone", 8800}, {"stick", 1}, {"hold", 0.95}});
}

void sine_kick(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, hz, end_ratio, seconds, click] = numbers;
  // The original is still near its first pitch while it is loud. Ours falls sooner, so less far.
  falling_tone(patch, hz, std::pow(end_ratio, 0.5), seconds);
  patch.set({{"decay", seconds}, {"click", click}, {"warmth", 0}, {"hold", 0.5}});
}

void tri_kick(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, hz, end_ratio, seconds, position] = numbers;
  falling_tone(patch, hz, std::pow(end_ratio, 0.25), seconds);
  patch.set_gain(0.7);
  patch.set({{"decay", 0.65 * seconds}, {"click", 0.3}, {"warmth", 0.2}, {"pan", pan(position)}});
}

void fugwhump(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, seconds, punch_seconds, hz, sub_hz] = numbers;
  falling_tone(patch, hz, sub_hz / hz, punch_seconds / 2);
  patch.set({{"decay", seconds}, {"click", 0}, {"warmth", 0}, {"hold", 0.33}});
}

void psy_kick(Patch& patch, const Numbers& numbers) {
  patch.set({{"tune", semitones(numbers[1] / kick_hz)},
             {"punch", semitones(48)},
             {"sweep", 0.024},
             {"decay", patch.seconds(0.5)},
             {"click", 0},
             {"warmth", 0.1},
             {"hold", 0.5},
             {"shimmer", shimmer_per_reverb * numbers[2]}});
}

void fm_bumper(Patch& patch, const Numbers& /*numbers*/) {
  const double hz = hz_of_pch(patch.table(0, 5.09));
  const double start_ratio = patch.table(1, 8);
  const double index = std::max(patch.table(2, 2), patch.table(3, 0));
  const double seconds = patch.table(4, 0.2);
  falling_tone(patch, hz * start_ratio, 1 / start_ratio, seconds / 3);
  patch.set_gain(0.8);
  patch.set({{"decay", seconds},
             {"click", 0},
             {"warmth", index / 5},
             {"hold", 0.9},
             {"pan", pan(patch.table(5, 0.5))}});
}

void lofi_snare(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, seconds, snap, position, unused] = numbers;
  patch.set_gain(0.45);
  patch.set({{"decay", seconds},
             {"snap", 1},
             {"tone", 4500},
             {"hold", 0.5 / std::max(1.0, snap)},
             {"pan", pan(position)}});
}

void clapper(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pitch_ratio, tightness, snap, position] = numbers;
  patch.set_gain(0.45);
  patch.set({{"tone", 1800 * pitch_ratio},
             {"q", 2.5},
             {"spread", 0.0095 * tightness},
             {"decay", 0.22},
             {"room", 0.9 / std::max(0.9, snap)},
             {"pan", pan(position)}});
}

void gauss_burst(Patch& patch, const Numbers& numbers) {
  patch.set_note_length(numbers[1], NoteLength::Unit::seconds);
  patch.set_gain(0.72);
  patch.set({{"attack", 0},
             {"decay", 0},
             {"sustain", 1},
             {"start", 8000},
             {"end", 8000},
             {"q", 0.1},
             {"pan", pan(numbers[2])}});
}

void black(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pch, start_hz, end_hz, q] = numbers;
  patch.set_note_length(1, NoteLength::Unit::steps);
  patch.set({{"attack", 0},
             {"decay", 0.07},
             {"sustain", 1},
             {"start", start_hz},
             {"end", end_hz},
             {"sweep", patch.seconds(0.25)},
             {"q", q},
             {"ping", 0.92},
             {"ring", hz_of_pch(pch)}});
}

void copper(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, step_hz, start_hz, end_hz, q] = numbers;
  patch.set_note_length(1, NoteLength::Unit::steps);
  patch.set_gain(0.3);
  // The original is heard far below the frequency that it is told to start at.
  patch.set({{"attack", 0.005},
             {"decay", patch.seconds(6)},
             {"start", start_hz / 9},
             {"end", end_hz},
             {"sweep", patch.seconds(2)},
             {"q", q},
             {"jumps", step_hz}});
}

void blue(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pch, vibrato_hz, harmonics, position] = numbers;
  const double hz = hz_of_pch(pch);
  patch.set_note_length(4, NoteLength::Unit::steps);
  patch.set_gain(1.3);
  patch.set({{"rate", hz},
             {"start", hz * std::max(1.0, harmonics - 0.5)},
             {"end", hz * std::max(1.0, harmonics / 4)},
             {"q", 12},
             {"decay", patch.seconds(3.6)},
             {"pan", pan(position)}});
}

void simple_rez(Patch& patch, const Numbers& numbers) {
  patch.make_digits_pitch();
  patch.set_note_length(0.3, NoteLength::Unit::beats);
  patch.set({{"note", note_of_pch(numbers[1])},
             {"decay", patch.seconds(0.4)},
             {"sustain", 0.6},
             {"pulse", 1},
             {"width", 0.25},
             {"detune", 0.15},
             {"cutoff", 450},
             {"emphasis", 0.5},
             {"punch", 14}});
}

void psy_bass(Patch& patch, const Numbers& numbers) {
  patch.make_digits_pitch();
  patch.set_gain(1.25);
  patch.set({{"note", note_of_pch(numbers[1])},
             {"shimmer", shimmer_per_reverb * numbers[2]},
             {"attack", 0},
             {"decay", 0.37},
             {"sustain", 0},
             {"cutoff", 600},
             {"emphasis", 0.1},
             {"punch", 42},
             {"sweep", 0.1}});
}

void fof_voice(Patch& patch, const Numbers& numbers) {
  const auto [amplitude, pch, attack_beats, sustain_beats, decay_beats] = numbers;
  patch.make_digits_pitch();
  patch.set_gain(0.68);
  patch.set_note_length(attack_beats + sustain_beats, NoteLength::Unit::beats);
  // The original sings two octaves under its pch.
  patch.set({{"note", note_of_pch(pch)},
             {"tune", -24},
             {"attack", patch.seconds(attack_beats)},
             {"decay", patch.seconds(decay_beats)},
             {"sustain", 1},
             {"vowel", 1},
             {"tone", 0.25},
             {"breath", 0},
             {"vibrato", 0}});
}

constexpr auto library = std::to_array<CsoundInstrument>({
    {"kick", "kick", {0.5}, kick},
    {"snare", "snare", {0.5}, snare},
    {"hihat", "hihat", {0.5}, hihat},
    {"sineKick", "kick", {0.5, 70, 0.7, 0.5, 0.1}, sine_kick},
    {"triKick", "kick", {0.5, 100, 0.5, 2, 0.5}, tri_kick},
    {"fugwhump", "kick", {0.5, 2, 0.3, 100, 50}, fugwhump},
    {"psyKick", "kick", {0.5, 44}, psy_kick},
    {"fmBumper", "kick", {0.5}, fm_bumper, 6},
    {"lofiSnare", "snare", {0.5, 0.15, 2, 0.5}, lofi_snare},
    {"clapper", "clap", {0.5, 1, 1, 1.5, 0.5}, clapper},
    {"gaussBurst", "noise", {0.5, 0.05, 0.5}, gauss_burst},
    {"black", "noise", {0.5, 13.04, 6000, 8000, 30}, black},
    {"copper", "noise", {0.5, 8, 3000, 50, 10}, copper},
    {"blue", "impulse", {0.5, 9.03, 23, 10, 0.5}, blue},
    {"simpleRez", "synth", {0.5, 5.10}, simple_rez},
    {"psyBass", "synth", {0.5, 5.09}, psy_bass},
    {"fofVoice", "vowel", {0.5, 8, 0.125, 0.5, 0.125}, fof_voice},
});

/// For an instrument that the library lacks, the first of these whose name is part of its name. The
/// last matches any.
constexpr auto stand_ins = std::to_array<CsoundInstrument>({
    {"kick", "kick", {0.5}},
    {"snare", "snare", {0.5}},
    {"clap", "clap", {0.5}},
    {"tom", "tom", {0.5}},
    {"bell", "bell", {0.5}},
    {"hat", "hihat", {0.5}},
    {"cymbal", "hihat", {0.5}},
    {"", "pm", {0.5}},
});

}  // namespace

const CsoundInstrument* find_instrument(std::string_view name) {
  const auto* found =
      std::ranges::find(library, lower_case(name),
                        [](const CsoundInstrument& known) { return lower_case(known.name); });
  return found == library.end() ? nullptr : found;
}

const CsoundInstrument& instrument_or_stand_in(std::string_view name) {
  if (const CsoundInstrument* known = find_instrument(name)) return *known;
  return *std::ranges::find_if(stand_ins, [&](const CsoundInstrument& stand_in) {
    return lower_case(name).find(stand_in.name) != std::string::npos;
  });
}

void add_instrument_track(Song& song, std::string name, const Setup& setup) {
  const CsoundInstrument& instrument = instrument_or_stand_in(setup.name);
  Track& track = add_track(song, std::move(name), *find_voice(instrument.voice));
  track.options.value = {Target::Kind::velocity};
  Patch patch(track, setup, song.tempo_bpm());
  patch.set_gain(1);
  if (instrument.apply != nullptr) instrument.apply(patch, setup.numbers);
}

}  // namespace hexdrum::csound
