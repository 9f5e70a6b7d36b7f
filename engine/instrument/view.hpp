#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "engine/instrument/devices.hpp"
#include "engine/song/action.hpp"
#include "engine/song/general_control.hpp"
#include "engine/song/recording.hpp"
#include "engine/song/set_list.hpp"

namespace hexdrum {

struct Notice {
  std::string text;
  bool is_error = false;

  friend bool operator==(const Notice&, const Notice&) = default;
};

struct Document {
  /// What is shown, and what a save writes: the edits, with mutes, solos and the morph laid over.
  SongPointer song;
  /// The edits alone, which is what undo keeps.
  SongPointer edited;
  /// As its file has it.
  SongPointer on_disk;
  std::filesystem::path path;  ///< Empty if it has never been saved.
  bool modified = false;
  bool can_undo = false;
  bool can_redo = false;
  Opening opening{};
  /// If it is built in, its path in `presets/`.
  std::filesystem::path demo;

  [[nodiscard]] std::string name() const {
    const std::filesystem::path& named = path.empty() ? demo : path;
    return named.empty() ? "untitled" : named.stem().string();
  }
};

/// The set list, and the songs that are open besides the one that is shown.
struct Show {
  std::shared_ptr<const SetList> set = std::make_shared<SetList>();
  /// Where the song that is shown, or was last, stands in the set.
  std::optional<std::size_t> place;
  /// What comes in on the bar, or as soon as it has loaded.
  std::optional<Opening> cued;
  std::vector<Document> shelved;
};

/// What is reaching the ear.
struct Playing {
  /// The latest samples.
  using Scope = std::array<float, 2048>;

  /// The song without what waits for the bar.
  SongPointer song;
  Position position;
  Meters meters;  ///< Falling slowly enough to be read.
  StreamHistory stream;
  float rate_hz = 48'000;
  Scope output{};
  Scope shimmer{};
  Scope delay{};
  Scope room{};
};

/// The state of the performer's buttons.
struct Performance {
  Quantum quantum = Quantum::bar;
  /// Waiting for `Button::hold` to be let go, or for the bar.
  std::vector<TrackSwitch> waiting_switches;
  /// Those that are held down or switched on.
  std::set<Button> lit;
  StepEntry entry;

  [[nodiscard]] bool is_on(Button button) const { return lit.contains(button); }
  friend bool operator==(const Performance&, const Performance&) = default;
};

/// All that the instrument has to show.
struct InstrumentView {
  Document document;
  Playing playing;
  Performance performance;
  MidiActivity midi_activity;
  std::vector<GeneralMapping> general_mappings;
  Show show;
};

struct RecorderState {
  std::filesystem::path path;
  bool recording = false;
  double seconds = 0;
  std::string problem;
};

struct ExportState {
  /// From 0 to 1, while one is running.
  std::optional<double> progress;
  /// How the last one ended.
  Notice outcome;
};

struct Preset {
  enum class Kind : std::uint8_t { sound, kit, song };
  Kind kind = Kind::sound;
  std::string name;
  /// If it is built in, its path in `presets/`.
  std::filesystem::path path;
  bool built_in = false;
  Song song;
  std::string problem;
  /// What the browser files it under.
  std::string category;
};

/// Unsaved changes that an earlier run left behind.
struct LeftWork {
  std::filesystem::path file;
  std::filesystem::path song;  ///< Empty if it had never been saved.
  std::string started;
};

/// Everything that the window shows. Panels only read it.
struct View : InstrumentView {
  AudioState audio;
  AudioChoice audio_choice;
  std::vector<AudioDevice> audio_devices;
  /// Where to start looking for songs, when this one has no file.
  std::filesystem::path usual_folder;
  /// Where the user last looked for sound files.
  std::filesystem::path sample_folder;
  MidiState midi;
  MidiChoice midi_choice;
  std::vector<std::string> midi_apis;
  /// This build has Ableton Link.
  bool has_link = false;
  RecorderState tape;
  std::vector<Notice> notices;
  ExportState exporting;
  std::shared_ptr<const std::vector<Preset>> library = std::make_shared<std::vector<Preset>>();
  std::vector<LeftWork> left_work;
};

}  // namespace hexdrum
