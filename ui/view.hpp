#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "engine/song/status.hpp"
#include "ui/devices.hpp"

namespace hexdrum {

struct Document {
  std::shared_ptr<const Song> song;
  std::filesystem::path path;  ///< Empty if it has never been saved.
  bool modified = false;
  bool can_undo = false;
  bool can_redo = false;
};

/// What is reaching the ear.
struct Playing {
  /// The latest samples.
  using Scope = std::array<float, 2048>;

  Position position;
  Meters meters;  ///< Falling slowly enough to be read.
  StreamHistory stream;
  float rate_hz = 48'000;
  Scope output{};
  Scope shimmer{};
};

/// Everything that the window shows. Panels only read it.
struct View {
  Document document;
  Playing playing;
  AudioState audio;
  AudioChoice audio_choice;
  std::vector<AudioDevice> audio_devices;
  /// Where to start looking for songs, when this one has no file.
  std::filesystem::path usual_folder;
  MidiState midi;
  MidiChoice midi_choice;
  MidiActivity midi_activity;
  std::vector<std::string> midi_apis;
};

}  // namespace hexdrum
