#include "ui/dialogs/folder_listing.hpp"

#include <algorithm>
#include "engine/base/text.hpp"

namespace hexdrum::ui {

bool has_extension(const std::filesystem::path& file, const std::vector<std::string>& extensions) {
  return std::ranges::count(extensions, lower_case(file.extension().string())) > 0;
}

FolderListing::FolderListing(const std::filesystem::path& path,
                             const std::vector<std::string>& extensions) {
  namespace fs = std::filesystem;
  std::error_code error;
  folder = (fs::absolute(path, error) / "").lexically_normal();
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code unknown;
    const Item item{!entry->is_directory(unknown), entry->path().filename().string()};
    if (!item.name.starts_with('.') && (!item.is_file || has_extension(entry->path(), extensions)))
      items.push_back(item);
  }
  std::ranges::sort(
      items, {}, [](const Item& item) { return std::pair(item.is_file, lower_case(item.name)); });
  if (folder.has_relative_path()) items.insert(items.begin(), {false, ".."});
  if (folder.has_root_name() && !folder.has_relative_path()) add_other_drives();
  if (error) problem = "Cannot look in this folder: " + error.message() + ".";
}

/// Windows has no folder above its drives, so the root of each lists the others.
void FolderListing::add_other_drives() {
  for (char letter = 'Z'; letter >= 'C'; --letter) {
    const std::string drive{letter, ':', '\\'};
    if (std::error_code error; drive != folder.string() && std::filesystem::exists(drive, error))
      items.insert(items.begin(), {false, drive});
  }
}

}  // namespace hexdrum::ui
