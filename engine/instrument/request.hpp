#pragma once

#include <cstdint>
#include <filesystem>
#include <variant>

#include "engine/instrument/view.hpp"
#include "engine/song/action.hpp"
#include "engine/song/edit.hpp"

namespace hexdrum::ui {

struct ExportChoice {
  /// A `.wav`, `.flac` or `.mid`.
  std::filesystem::path path;
  /// Only this pattern, and not the song's own order.
  std::optional<PatternId> pattern;
  std::int64_t passes = 1;
  bool loop = false;
  /// In a folder beside the file.
  bool stems = false;
};

namespace request {

struct Change {
  Edit edit;
  /// Changes in a row with the same one, other than 0, are undone together.
  std::uint64_t gesture = 0;
};
struct Undo {
  /// If given, only that gesture is undone.
  std::uint64_t gesture = 0;
};
struct Redo {};
struct NewSong {};
struct Open {
  std::filesystem::path path;
  bool built_in = false;
};
/// With no track, onto a new one.
struct LoadSample {
  std::filesystem::path path;
  std::optional<TrackId> track;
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
/// Maps the next controller to move. With no control, stops waiting for one.
struct Learn {
  std::optional<Control> control;
};
struct Press {
  Control control;
  bool down = true;
};
/// Larger, smaller, or with 0 back to what suits the screen.
struct Zoom {
  int steps = 0;
};

}  // namespace request

/// All that the window can ask of the program.
using Request =
    std::variant<request::Change, Action, request::Undo, request::Redo, request::NewSong,
                 request::Open, request::Save, request::LoadSample, request::LookForPresets,
                 request::SavePreset, request::Recover, request::Quit, request::Export,
                 request::CancelExport, request::ChooseAudio, request::LookForDevices,
                 request::Zoom, request::ChooseMidi, request::Learn, request::Press>;

}  // namespace hexdrum::ui
