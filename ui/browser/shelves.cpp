#include "ui/browser/shelves.hpp"

#include <algorithm>
#include <sstream>
#include "engine/base/text.hpp"

namespace hexdrum::ui {
namespace {

bool matches(const std::string& text, std::string_view search) {
  const std::string lower = lower_case(text);
  std::istringstream words(lower_case(search));
  for (std::string word; words >> word;) {
    if (lower.find(word) == std::string::npos) return false;
  }
  return true;
}

Preset::Kind kind_on(Shelf shelf) {
  if (shelf == Shelf::sounds) return Preset::Kind::sound;
  return shelf == Shelf::kits ? Preset::Kind::kit : Preset::Kind::song;
}

std::string detail_of(const Preset& preset) {
  if (!preset.problem.empty()) return "cannot be read";
  if (preset.kind == Preset::Kind::song) return format_number(preset.song.tempo_bpm()) + " BPM";
  if (!preset.built_in) return "yours";
  return preset.kind == Preset::Kind::kit ? std::to_string(preset.song.tracks.size()) + " tracks"
                                          : preset.category;
}

}  // namespace

std::vector<std::string> categories_of(Shelf shelf, const std::vector<Preset>& library) {
  if (shelf == Shelf::samples) return {};
  if (shelf == Shelf::songs) return {"demos", "folder"};
  std::vector<std::string> categories{"all"};
  for (const Preset& preset : library) {
    if (preset.kind == kind_on(shelf) && !preset.category.empty() &&
        std::ranges::count(categories, preset.category) == 0)
      categories.push_back(preset.category);
  }
  std::sort(categories.begin() + 1, categories.end());
  categories.emplace_back("yours");
  return categories;
}

std::vector<BrowserItem> preset_items(Shelf shelf, const std::vector<Preset>& library,
                                      std::string_view category, std::string_view search) {
  std::vector<BrowserItem> items;
  for (const Preset& preset : library) {
    const bool in_category = category == "all" || category == "demos" ||
                             category == preset.category ||
                             (category == "yours" && !preset.built_in);
    if (preset.kind != kind_on(shelf) || !in_category) continue;
    const std::string_view voice = shelf == Shelf::sounds && !preset.song.tracks.empty()
                                       ? preset.song.tracks[0].voice->name
                                       : "";
    BrowserItem item{preset.name, detail_of(preset), preset.path, &preset};
    if (search.empty() || matches(item.name + " " + item.detail + " " + std::string(voice), search))
      items.push_back(std::move(item));
  }
  return items;
}

std::vector<BrowserItem> file_items(const FolderListing& listing, std::string_view search) {
  std::vector<BrowserItem> items;
  for (const auto& [is_file, name] : listing.items) {
    if (search.empty() || matches(name, search))
      items.push_back({name, is_file ? "" : "folder", listing.folder / name, nullptr, !is_file});
  }
  return items;
}

}  // namespace hexdrum::ui
