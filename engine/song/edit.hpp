#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>

#include "engine/song/clipping.hpp"
#include "engine/song/song.hpp"

namespace hexdrum {

/// A track's own line in one pattern, or one of its lanes there.
struct LineAddress {
  PatternId pattern{};
  TrackId track{};
  std::optional<Target> lane;

  friend bool operator==(const LineAddress&, const LineAddress&) = default;
};

namespace edit {

struct SetKnob {
  KnobAddress knob;
  double value = 0;
};
/// Adds the lane if it is missing. A null line removes it.
struct SetLine {
  LineAddress address;
  Line line;
};
/// A track's line and all its lanes, in one pattern.
struct SetPart {
  PatternId pattern{};
  TrackId track{};
  Part part;
};

/// Adds another song's tracks, with the lines of its first pattern in `pattern`. If it has only one
/// track, and both that and `onto` play pitches, `onto` gets its lines instead.
struct TakeTracks {
  SongPointer from;
  PatternId pattern{};
  std::optional<TrackId> onto;
};

struct AddTrack {
  const VoiceKind* voice = nullptr;
};
struct DuplicateTrack {
  TrackId track{};
};
struct RemoveTrack {
  TrackId track{};
};
struct RenameTrack {
  TrackId track{};
  std::string name;
};
struct MoveTrack {
  TrackId track{};
  std::size_t index = 0;
};
/// Keeps the mix settings, and the lanes that the new voice has a use for.
struct SetVoice {
  TrackId track{};
  const VoiceKind* voice = nullptr;
};
/// With no track, adds one that has the sound's name.
struct SetSound {
  std::optional<TrackId> track;
  Track sound;
};
struct SetKit {
  SongPointer kit;
  bool all_tracks = false;
};
struct Mutate {
  TrackId track{};
  double share = 0;
  std::uint64_t seed = 0;
};
/// Makes the track a sampler that plays this file. With no track, adds one called `name`.
struct SetSample {
  std::optional<TrackId> track;
  SampleFile sample;
  std::string name;
  /// If given, these replace the track's knobs.
  std::optional<Settings> settings;
};
/// Sets every option but mute and solo, which belong to the performance and stay as they are.
struct SetTrackOptions {
  TrackId track{};
  TrackOptions options;
};
struct SetBusOutput {
  /// An index into `bus_groups`.
  std::size_t bus = 0;
  OutputPair pair = OutputPair::main;
};
/// Empty, or a copy of another.
struct AddPattern {
  std::optional<PatternId> copy_of;
};
struct RemovePattern {
  PatternId pattern{};
};
struct RenamePattern {
  PatternId pattern{};
  std::string name;
};

struct MovePattern {
  PatternId pattern{};
  std::size_t index = 0;
};
/// With no tempo, the pattern plays at the song's.
struct SetPatternTempo {
  PatternId pattern{};
  std::optional<double> tempo_bpm;
};

/// As `set_pattern_length`. With no length, the pattern lasts as long as its longest line.
struct SetPatternLength {
  PatternId pattern{};
  std::optional<Beats> length;
};

/// A row goes onto `track`, a bar into `pattern` from the beat `at`, and a pattern becomes a new
/// one. Tracks go by their names, and one that the song lacks is added with its sound.
struct Paste {
  Clipping clipping;
  PatternId pattern{};
  std::optional<TrackId> track;
  Beats at;
};

struct SetChain {
  std::vector<ChainEntry> chain;
};
struct StoreScene {
  std::size_t scene = 0;
};
struct SetMappings {
  std::vector<Mapping> mappings;
};

}  // namespace edit

/// Every way of changing a song.
using Edit =
    std::variant<edit::SetKnob, edit::SetLine, edit::AddTrack, edit::DuplicateTrack,
                 edit::RemoveTrack, edit::RenameTrack, edit::MoveTrack, edit::SetVoice,
                 edit::SetSound, edit::SetKit, edit::Mutate, edit::SetSample, edit::SetTrackOptions,
                 edit::SetBusOutput, edit::AddPattern, edit::RemovePattern, edit::RenamePattern,
                 edit::MovePattern, edit::SetChain, edit::StoreScene, edit::SetMappings,
                 edit::SetPart, edit::TakeTracks, edit::SetPatternTempo, edit::SetPatternLength,
                 edit::Paste>;

/// Says, in words for the user, why an edit cannot be made.
class EditRefused : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws EditRefused.
Song edited(const Song& before, const Edit& change);

/// Takes out of the chain, the mappings and the scenes whatever names something that has gone.
void drop_dangling_references(Song& song);

}  // namespace hexdrum
