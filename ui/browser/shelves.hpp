#pragma once

#include <string>
#include <vector>
#include "engine/instrument/view.hpp"
#include "ui/dialogs/folder_listing.hpp"

namespace hexdrum::ui {

enum class Shelf : std::uint8_t { sounds, kits, samples, songs };

/// One row of the browser: a preset, a file or a folder.
struct BrowserItem {
  std::string name;
  std::string detail;
  std::filesystem::path path;
  /// Null for a file or a folder. It lives as long as the view's library.
  const Preset* preset = nullptr;
  bool is_folder = false;
};

/// The categories that a shelf can be narrowed to, of which the first shows every preset. Samples
/// have none.
std::vector<std::string> categories_of(Shelf shelf, const std::vector<Preset>& library);

/// Those of the category that have every word of `search` in their name or their detail.
std::vector<BrowserItem> preset_items(Shelf shelf, const std::vector<Preset>& library,
                                      std::string_view category, std::string_view search);
std::vector<BrowserItem> file_items(const FolderListing& listing, std::string_view search);

}  // namespace hexdrum::ui
