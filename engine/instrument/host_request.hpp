#pragma once

#include <filesystem>
#include <optional>
#include <variant>

#include "engine/instrument/request.hpp"

namespace hexdrum {

struct ExportChoice {
  /// A `.wav`, `.flac` or `.mid`.
  std::filesystem::path path;
  /// Only this pattern, and not the song's own order.
  std::optional<PatternId> pattern;
  std::int64_t passes = 1;
  bool loop = false;
  /// In a folder beside the file.
  bool stems = false;
  bool sixteen_bits = false;
};

namespace request {

struct NewSong {};
/// A song, a set, or anything that can be imported.
struct Open {
  std::filesystem::path path;
  bool built_in = false;
  /// As request::AuditionSong.
  bool auditions = false;
};

/// The set's songs, after the user has added, moved, changed or removed one. Saves the set, and
/// makes one if there is none.
struct ChangeSet {
  std::vector<SetSong> songs;
};

/// Adds the song that is shown, which must have a file or be a demo.
struct AddToSet {};

/// With an empty path, closes the set.
struct SaveSetAs {
  std::filesystem::path path;
};

/// Saves every song with unsaved edits but the one that is shown. One with no file gets one.
struct SaveShelved {};

struct RememberFolder {
  std::filesystem::path folder;
  bool for_samples = false;
};
/// With no track, onto a new one.
struct LoadSample {
  std::filesystem::path path;
  std::optional<TrackId> track;
  Gesture gesture;
};
/// Makes a kit of a folder's sound files, keeps it in the library, and plays the song on it.
struct LoadSampleFolder {
  std::filesystem::path path;
};
/// Records one pass of a track in a pattern, and adds a sampler that holds it.
struct RenderTrack {
  TrackId track{};
  PatternId pattern{};
};
/// Copies the song and its samples into a new folder beside it.
struct Collect {};
/// Adds a MIDI file's tracks to a pattern, as edit::TakeTracks does.
struct AddMidiFile {
  std::filesystem::path path;
  PatternId pattern{};
  std::optional<TrackId> onto;
};

struct LookForPresets {};
struct SavePreset {
  Preset::Kind kind{};
  std::string name;
  Song preset;
};
struct Save {
  std::filesystem::path path;
};
struct Quit {};
struct Recover {
  std::filesystem::path file;
  /// Or else it is thrown away.
  bool wanted = true;
};
struct Export {
  ExportChoice choice;
};
struct CancelExport {};
struct ChooseAudio {
  AudioChoice choice;
};
struct LookForDevices {};
struct ChooseMidi {
  MidiChoice choice;
};
/// Larger, smaller, or with 0 back to what suits the screen.
struct Zoom {
  int steps = 0;
};

}  // namespace request

/// What the window asks of the program round the instrument: files, devices and settings.
using HostRequest =
    std::variant<request::NewSong, request::Open, request::ChangeSet, request::AddToSet,
                 request::SaveSetAs, request::SaveShelved, request::RememberFolder, request::Save,
                 request::LoadSample, request::LoadSampleFolder, request::RenderTrack,
                 request::Collect, request::AddMidiFile, request::LookForPresets,
                 request::SavePreset, request::Recover, request::Quit, request::Export,
                 request::CancelExport, request::ChooseAudio, request::LookForDevices,
                 request::Zoom, request::ChooseMidi>;

using WindowRequest = std::variant<Request, HostRequest>;

/// What the program tells the user of how a request went.
struct Message {
  std::string text;
  bool is_error = false;
  /// With one, it stays on screen until it is dismissed.
  std::string title;
};

}  // namespace hexdrum
