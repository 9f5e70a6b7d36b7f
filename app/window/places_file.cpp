#include "app/window/places_file.hpp"

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <utility>

namespace hexdrum {

PlacesFile::PlacesFile() {
  if (const char* path = std::getenv("HEXDRUM_PLACES")) path_ = path;
}

void PlacesFile::update() {
  std::string text;
  for (const auto& [name, box] : places_) {
    text += name;
    for (const float edge : {box.left, box.top, box.right, box.bottom})
      text += "\t" + std::to_string(std::lround(edge));
    text += "\n";
  }
  if (text == written_) return;
  // Whole for any reader, but not worth waiting for the disk.
  const std::filesystem::path part = path_.string() + ".part";
  std::ofstream(part) << text;
  std::error_code error;
  std::filesystem::rename(part, path_, error);
  written_ = std::move(text);
}

}  // namespace hexdrum
