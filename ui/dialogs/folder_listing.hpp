#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/base/sound_file_name.hpp"

namespace hexdrum::ui {

inline const std::vector<std::string> song_extensions{".toml", ".set", ".mid",
                                                      ".midi", ".csd", ".sco"};

bool has_extension(const std::filesystem::path& file, const std::vector<std::string>& extensions);

/// What is in a folder: `..`, the folders, and then the files of some kinds. Hidden ones are left
/// out.
struct FolderListing {
  struct Item {
    bool is_file = false;
    std::string name;
  };

  FolderListing() = default;
  FolderListing(const std::filesystem::path& path, const std::vector<std::string>& extensions);

  std::filesystem::path folder;
  std::vector<Item> items;
  /// Why it could not be read.
  std::string problem;

 private:
  void add_other_drives();
};

}  // namespace hexdrum::ui
