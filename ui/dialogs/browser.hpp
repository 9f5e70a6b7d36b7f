#pragma once

#include <optional>
#include <string>
#include <utility>

#include "ui/dialogs/dialog.hpp"

namespace hexdrum::ui {

/// Sounds, kits and demo songs. A sound or kit is put straight into the song, so that it is heard
/// in place and in time, and a whole visit is one undo.
class Browser {
 public:
  Stays draw(Frame& frame);
  /// A song that was chosen, which the caller opens once it has asked about unsaved changes.
  std::optional<HostRequest> take_song() { return std::exchange(song_, std::nullopt); }

 private:
  void draw_list(Frame& frame, Preset::Kind kind, const char* heading, float width);
  void choose(Frame& frame, const Preset& preset);
  void try_out(Frame& frame, Edit change);
  void draw_saving(Frame& frame);

  Gesture visit_{Gesture::Source::browser};
  bool changed_ = false;
  std::filesystem::path chosen_;
  std::string name_;
  std::optional<HostRequest> song_;
};

}  // namespace hexdrum::ui
