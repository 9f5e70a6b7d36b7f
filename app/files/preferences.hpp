#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/instrument/devices.hpp"
#include "engine/song/general_control.hpp"

namespace hexdrum {

constexpr double least_zoom = 0.5;
constexpr double most_zoom = 3;

/// In the units of the desktop.
struct WindowPlace {
  int x = 0;
  int y = 0;
  /// 0 until there has been a window.
  int width = 0;
  int height = 0;
  bool maximised = false;

  friend bool operator==(const WindowPlace&, const WindowPlace&) = default;
};

/// What the window remembers from one start to the next.
struct Preferences {
  /// Or the last set.
  std::filesystem::path last_song;

  /// Times the scale that suits the screen.
  double zoom = 1;
  AudioChoice audio;
  MidiChoice midi;
  std::vector<GeneralMapping> mappings;
  /// Where the user last looked for each.
  std::filesystem::path song_folder;
  std::filesystem::path sample_folder;
  WindowPlace window;

  friend bool operator==(const Preferences&, const Preferences&) = default;
};

/// Throws InputError.
Preferences read_preferences(std::string_view file, std::string_view text);
/// As a patch to `old_text`, which must be readable, so that comments and unknown keys stay.
std::string write_preferences(const Preferences& preferences, std::string_view old_text);

/// Only the mappings of a settings file, for `play`. None if there is no file. Throws InputError.
std::vector<GeneralMapping> read_general_mappings(const std::filesystem::path& path);

/// The preferences in the user's settings folder.
class PreferenceFile {
 public:
  explicit PreferenceFile(std::filesystem::path path);

  /// Why the file was passed over for the defaults, if it was.
  [[nodiscard]] const std::string& problem() const { return problem_; }
  [[nodiscard]] const Preferences& get() const { return preferences_; }
  /// Saves them if they have changed. Throws InputError, but keeps them for this run.
  void set(const Preferences& preferences);

 private:
  std::filesystem::path path_;
  std::string text_;
  Preferences preferences_;
  std::string problem_;
};

}  // namespace hexdrum
