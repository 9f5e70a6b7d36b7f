#include "engine/format/smf/general_midi.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/base/text.hpp"
#include "engine/format/imported_song.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::smf {
namespace {

struct Drum {
  std::string_view name;
  /// The note of the kit's sound that it is made from.
  int like = 0;
  int semitones = 0;
  double decay_factor = 1;
};

constexpr int first_drum = 35;
/// General MIDI's percussion map, from its first note up.
constexpr auto drums = std::to_array<Drum>({
    {"low kick", 36, -2},
    {"kick", 36},
    {"rim", 37},
    {"snare", 38},
    {"clap", 39},
    {"high snare", 38, 2},
    {"low floor tom", 45, -5},
    {"hat", 42},
    {"floor tom", 45, -3},
    {"pedal hat", 42, -2, 0.7},
    {"low tom", 45},
    {"open hat", 46},
    {"mid tom", 45, 3},
    {"high mid tom", 50, -2},
    {"crash", 49},
    {"high tom", 50},
    {"ride", 49, 4, 0.6},
    {"china", 49, -5, 0.7},
    {"ride bell", 56, 10, 1.5},
    {"tambourine", 42, 5, 1.8},
    {"splash", 49, 6, 0.4},
    {"cowbell", 56},
    {"low crash", 49, -2},
    {"vibraslap", 70, 0, 4},
    {"low ride", 49, 2, 0.6},
    {"high bongo", 63, 9, 0.6},
    {"low bongo", 63, 5, 0.6},
    {"muted conga", 63, 2, 0.4},
    {"conga", 63},
    {"low conga", 63, -5},
    {"high timbale", 50, 10, 0.7},
    {"low timbale", 50, 5, 0.7},
    {"high agogo", 56, 12},
    {"low agogo", 56, 7},
    {"cabasa", 70, 0, 1.3},
    {"maracas", 70},
    {"short whistle", 56, 24, 0.4},
    {"long whistle", 56, 22, 1.5},
    {"short guiro", 70, 0, 0.7},
    {"long guiro", 70, 0, 2.5},
    {"claves", 75},
    {"high block", 75, -12},
    {"low block", 75, -17},
    {"muted cuica", 63, 12, 0.5},
    {"cuica", 63, 7},
    {"muted triangle", 56, 30, 0.3},
    {"triangle", 56, 30, 3},
});
constexpr int shaker = 70;

struct Sound {
  std::string_view voice;
  std::array<std::pair<std::string_view, double>, 6> knobs;
};

constexpr Sound struck{"pm",
                       {{{"decay", 1.6},
                         {"sustain", 0.15},
                         {"feedback", 0.03},
                         {"index", 1},
                         {"ratio", 1},
                         {"fade", 0.6}}}};
constexpr Sound mallet{"pm",
                       {{{"decay", 0.9},
                         {"sustain", 0},
                         {"feedback", 0},
                         {"index", 1.3},
                         {"ratio", 4},
                         {"fade", 0.15}}}};
constexpr Sound plucked{"pm",
                        {{{"decay", 0.9},
                          {"sustain", 0.1},
                          {"feedback", 0.12},
                          {"index", 1.2},
                          {"ratio", 3},
                          {"fade", 0.2}}}};
constexpr Sound organ{"pm",
                      {{{"decay", 0.08},
                        {"sustain", 1},
                        {"feedback", 0.04},
                        {"index", 0.9},
                        {"ratio", 2},
                        {"fade", 30}}}};
constexpr Sound blown{"pm",
                      {{{"attack", 0.03},
                        {"decay", 0.15},
                        {"sustain", 0.9},
                        {"feedback", 0.08},
                        {"index", 0.3},
                        {"fade", 3}}}};
constexpr Sound bowed{"synth",
                      {{{"attack", 0.08},
                        {"decay", 0.4},
                        {"sustain", 0.9},
                        {"cutoff", 2400},
                        {"punch", 0},
                        {"emphasis", 0.1}}}};
constexpr Sound bright{"synth",
                       {{{"attack", 0.01},
                         {"decay", 0.15},
                         {"sustain", 0.8},
                         {"cutoff", 2000},
                         {"punch", 12},
                         {"emphasis", 0.2}}}};
constexpr Sound bass{"synth",
                     {{{"decay", 0.15},
                       {"sustain", 0.7},
                       {"cutoff", 400},
                       {"punch", 20},
                       {"emphasis", 0.2},
                       {"detune", 0}}}};

/// General MIDI has its programs in sixteen families of eight.
constexpr auto families = std::to_array<std::pair<std::string_view, const Sound*>>({
    {"piano", &struck},
    {"mallets", &mallet},
    {"organ", &organ},
    {"guitar", &plucked},
    {"bass", &bass},
    {"strings", &bowed},
    {"ensemble", &bowed},
    {"brass", &bright},
    {"reed", &blown},
    {"pipe", &blown},
    {"lead", &bright},
    {"pad", &bowed},
    {"synth", &bowed},
    {"pluck", &plucked},
    {"percussion", &mallet},
    {"effects", &mallet},
});
constexpr std::size_t bass_family = 4;

/// Short, with nothing in it that a song's key could not hold.
std::string usable_name(const Song& song, std::string_view written, std::string_view otherwise) {
  std::string name(trimmed(written.substr(0, byte_offset(written, 24))));
  std::ranges::replace_if(
      name, [](char byte) { return byte == '.' || static_cast<unsigned char>(byte) < ' '; }, ' ');
  name = lower_case(trimmed(name));
  if (!can_name_imported_track(name)) name = otherwise;
  return unused_name(name, " ",
                     [&](const std::string& one) { return song.track_named(one).has_value(); });
}

template <class Change>
void turn(Track& track, std::string_view knob, Change change) {
  const auto index = find_parameter(track.voice->parameters, knob);
  if (!index) return;
  track.settings[*index] = track.voice->parameters[*index].tidy(change(track.settings[*index]));
}

/// General MIDI's volume goes as the square of its value, and starts at 100.
void mix(Track& track, const Channel& channel) {
  turn(track, "level", [&](double level) {
    return level * std::pow(std::max<int>(channel.volume.value_or(100), 40) / 100.0, 2);
  });
  if (channel.pan)
    turn(track, "pan", [&](double /*pan*/) { return (channel.pan.value_or(64) - 64) / 64.0; });
}

}  // namespace

void add_drum_track(Song& song, int note, const Channel& channel, const Song& kit) {
  const std::string numbered = "drum " + std::to_string(note);
  const bool mapped = note >= first_drum && note - first_drum < std::ssize(drums);
  const Drum drum =
      mapped ? drums[static_cast<std::size_t>(note - first_drum)] : Drum{numbered, shaker};
  const auto like = std::ranges::find_if(
      kit.tracks, [&](const Track& one) { return !one.voice->pitched && one.note() == drum.like; });
  const bool found = like != kit.tracks.end();
  Track& track = add_track(song, usable_name(song, drum.name, numbered),
                           found ? *like->voice : *find_voice("tom"));
  if (found) {
    track.settings = like->settings;
    track.options.choke = drum.name.ends_with("hat") ? like->options.choke : 0;
  }
  track.settings[track_knob::note] = note;
  turn(track, "tune", [&](double semitones) { return semitones + drum.semitones; });
  turn(track, "decay", [&](double seconds) { return seconds * drum.decay_factor; });
  mix(track, channel);
}

void add_pitched_track(Song& song, const Channel& channel) {
  const bool low = std::ranges::max(channel.notes, {}, &Note::pitch).pitch < 60;
  const std::size_t by_range = low ? bass_family : 0;
  const auto& [family, sound] = families[channel.program ? *channel.program / 8U : by_range];
  Track& track =
      add_track(song, usable_name(song, channel.name, family), *find_voice(sound->voice));
  for (const auto& knob : sound->knobs)
    turn(track, knob.first, [&](double /*usual*/) { return knob.second; });
  // Several of these play chords at once.
  track.settings[track_knob::level] = sound == &bass ? 0.5 : 0.3;
  mix(track, channel);
}

}  // namespace hexdrum::smf
