#pragma once

#include <filesystem>
#include <string>

#include "ui/frame/places.hpp"

namespace hexdrum {

/// If `HEXDRUM_PLACES` names a file, keeps in it where each control is on screen, for scripts that
/// drive the window. Each row is a name, then left, top, right and bottom, with tabs between.
class PlacesFile {
 public:
  PlacesFile();

  /// For the screen to fill. Null if no file was named.
  ui::Places* places() { return path_.empty() ? nullptr : &places_; }
  /// Writes them if they have changed.
  void update();

 private:
  std::filesystem::path path_;
  ui::Places places_;
  std::string written_;
};

}  // namespace hexdrum
