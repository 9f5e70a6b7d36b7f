#pragma once

#include <cstdint>
#include <filesystem>
#include <variant>

#include "engine/song/action.hpp"
#include "engine/song/edit.hpp"
#include "ui/devices.hpp"

namespace hexdrum::ui {

namespace request {

struct Change {
  Edit edit;
  /// Changes in a row with the same one, other than 0, are undone together.
  std::uint64_t gesture = 0;
};
struct Undo {};
struct Redo {};
struct NewSong {};
struct Open {
  std::filesystem::path path;
};
struct Save {
  std::filesystem::path path;
};
struct Quit {};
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
using Request = std::variant<request::Change, Action, request::Undo, request::Redo,
                             request::NewSong, request::Open, request::Save, request::Quit,
                             request::ChooseAudio, request::LookForDevices, request::Zoom,
                             request::ChooseMidi, request::Learn, request::Press>;

}  // namespace hexdrum::ui
