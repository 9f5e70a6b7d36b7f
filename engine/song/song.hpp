#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "engine/base/beats.hpp"
#include "engine/base/shared.hpp"
#include "engine/base/shared_list.hpp"
#include "engine/notation/melody.hpp"
#include "engine/notation/notation.hpp"
#include "engine/song/control.hpp"
#include "engine/song/mapping.hpp"
#include "engine/song/modulator.hpp"
#include "engine/song/note_length.hpp"
#include "engine/song/output_pair.hpp"
#include "engine/song/target.hpp"

namespace hexdrum {

constexpr std::size_t max_tracks = 64;
constexpr std::size_t max_patterns = 256;
constexpr int max_choke_group = 16;
constexpr int max_bend_range = 48;
constexpr std::int64_t max_pattern_beats = 1'000'000;

/// How a track plays, apart from its knobs.
struct TrackOptions {
  /// What the digits of its own line set.
  Target value;
  /// Its digits and its `pitch` lane count degrees of this, up from its `note`.
  Scale scale = chromatic_scale;
  bool mute = false;
  bool solo = false;
  /// A hit silences the other tracks of its group. 0 is no group.
  int choke = 0;
  /// If set, this overrides the song's swing.
  std::optional<double> swing_percent;
  /// If set, every note is held this long, and even a drum is cut off then.
  std::optional<NoteLength> length;
  Modulators modulators;
  /// Its hits briefly turn down everything that has its `duck` knob up.
  bool ducker = false;
  /// MIDI channels from 1. With 0, the input is chosen by `input_channels`, and nothing is sent.
  int midi_in = 0;
  int midi_out = 0;
  OutputPair output = OutputPair::main;
  /// In semitones, at either end of the pitch wheel.
  int bend_range = 2;

  friend bool operator==(const TrackOptions&, const TrackOptions&) = default;
};

struct SampleFile {
  std::string path;
  /// Null, with the reason, if it could not be read.
  std::shared_ptr<const Sample> data;
  std::string problem;

  friend bool operator==(const SampleFile&, const SampleFile&) = default;
};

struct Track {
  TrackId id{};
  std::string name;
  const VoiceKind* voice = nullptr;
  Settings settings{};
  TrackOptions options;
  SampleFile sample;

  [[nodiscard]] int note() const { return static_cast<int>(settings[track_knob::note]); }
  /// It is played across a keyboard: a pitched voice, or a sample whose digit is pitch.
  [[nodiscard]] bool plays_pitches() const;
  /// The written note that plays it at its `note`. For a drum or a sample that is middle C.
  [[nodiscard]] int written_root() const { return voice->pitched ? note() : 60; }
  [[nodiscard]] DigitMeaning digit_meaning() const;
  [[nodiscard]] bool is_on(TrackSwitch::Kind kind) const {
    return kind == TrackSwitch::Kind::mute ? options.mute : options.solo;
  }
  void set_on(TrackSwitch::Kind kind, bool on) {
    (kind == TrackSwitch::Kind::mute ? options.mute : options.solo) = on;
  }
  friend bool operator==(const Track&, const Track&) = default;
};

/// A line that shapes the hits of a track.
struct Lane {
  Target target;
  Line line;

  /// Compares the text.
  friend bool operator==(const Lane& a, const Lane& b) {
    return a.target == b.target && same_text(a.line, b.line);
  }
};

/// What one track plays in one pattern.
struct Part {
  Line line = silent_line();
  std::vector<Lane> lanes;

  /// Null if there is no such lane. Real-time safe.
  [[nodiscard]] const Phrase* lane(Target target) const;
  [[nodiscard]] bool has_hits() const;
  /// Compares the text.
  friend bool operator==(const Part& a, const Part& b) {
    return same_text(a.line, b.line) && a.lanes == b.lanes;
  }
};

struct Pattern {
  PatternId id{};
  std::string name;
  std::optional<Beats> beats;
  /// One for each track, in the tracks' order.
  std::vector<Part> parts;
  /// If set, this overrides the song's tempo while the pattern plays.
  std::optional<double> tempo_bpm;

  friend bool operator==(const Pattern&, const Pattern&) = default;
};

struct ChainEntry {
  PatternId pattern{};
  std::int64_t repeats = 1;

  friend bool operator==(const ChainEntry&, const ChainEntry&) = default;
};

/// One end of the morph: the value of each knob that is not at its initial value there.
using Scene = std::map<KnobAddress, double>;

/// The whole document, as a plain value. Copies share each track and pattern, the chain, the
/// mappings and the scenes until those are edited, so a changed copy costs about what it changes.
struct Song {
  GroupSettings settings;
  std::int64_t seed = 1;
  Beats bar{4};
  /// In the order of `bus_groups`.
  std::array<OutputPair, bus_groups.size()> bus_outputs{};
  SharedList<Track> tracks;
  /// Never empty.
  SharedList<Pattern> patterns{Pattern{PatternId{1}, "main", {}, {}}};
  Shared<std::vector<ChainEntry>> chain;

  Shared<std::vector<Mapping>> mappings;
  /// The two ends of the morph.
  std::array<Shared<Scene>, 2> scenes;

  [[nodiscard]] double tempo_bpm() const { return settings[Group::song][song_knob::tempo]; }
  [[nodiscard]] double swing_percent(const Track& track) const;
  /// The main pair, and those that a track or bus goes to.
  [[nodiscard]] OutputPairs output_pairs() const;
  /// Not muted, and soloed if any track is.
  [[nodiscard]] bool audible(const Track& track) const;

  [[nodiscard]] std::optional<std::size_t> index_of(TrackId id) const;
  [[nodiscard]] std::optional<std::size_t> index_of(PatternId id) const;
  [[nodiscard]] std::optional<std::size_t> track_named(std::string_view name) const;
  [[nodiscard]] std::optional<std::size_t> pattern_named(std::string_view name) const;

  /// Its `beats`, or else its longest line rounded up to whole bars.
  [[nodiscard]] Beats length_of(const Pattern& pattern) const;
  /// One pass of the chain, or else of the first pattern.
  [[nodiscard]] Beats length() const;

  /// Null if the song has no such knob.
  [[nodiscard]] const Parameter* parameter(KnobAddress knob) const;
  /// Of a knob that exists.
  [[nodiscard]] double value(KnobAddress knob) const;
  void set_value(KnobAddress knob, double value);

  friend bool operator==(const Song&, const Song&) = default;
};

using SongPointer = std::shared_ptr<const Song>;

template <class Named>
std::vector<std::string_view> names_of(const SharedList<Named>& items) {
  std::vector<std::string_view> names;
  names.reserve(items.size());
  for (const Named& item : items) names.emplace_back(item.name);
  return names;
}

/// Adds a track with its voice's initial settings, and a silent part in every pattern.
Track& add_track(Song& song, std::string name, const VoiceKind& voice);
Pattern& add_pattern(Song& song, std::string name);

}  // namespace hexdrum
