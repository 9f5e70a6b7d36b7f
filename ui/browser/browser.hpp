#pragma once

#include "ui/browser/tryout.hpp"
#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// Sounds, kits, samples and songs, in a column beside the song. The arrows go through them, and
/// each is heard as it is reached.
class Browser {
 public:
  /// Opens the browser on a shelf. With no shelf given, it toggles between open and closed.
  void show(Frame& frame, std::optional<Shelf> shelf = {});
  /// Takes its place from the right of `box`, if it is open.
  void draw(Frame& frame, Rect& box);

 private:
  void close(Frame& frame);
  void turn_to(Frame& frame, Shelf shelf, std::size_t category);
  [[nodiscard]] bool shows_files() const {
    return shelf_ == Shelf::samples || (shelf_ == Shelf::songs && category_ == 1);
  }
  void enter(Frame& frame, const std::filesystem::path& folder);
  void choose(Frame& frame, const BrowserItem& item, bool opens);
  void draw_tabs(Frame& frame, Rect box);
  void draw_search(Frame& frame, Rect box);
  void draw_categories(Frame& frame, Rect& box, const std::vector<std::string>& categories);
  void draw_list(Frame& frame, Rect box, const std::vector<BrowserItem>& items);
  void draw_tools(Frame& frame, Rect& box, const std::vector<BrowserItem>& items);
  void draw_preset_tools(Frame& frame, Rect line);
  void use_keys(Frame& frame, const std::vector<BrowserItem>& items, std::size_t category_count);
  /// Left, right, Enter and Escape, which belong to the search field while that is active. Returns
  /// whether one was pressed.
  bool use_free_keys(Frame& frame, const BrowserItem* chosen, std::size_t category_count);

  bool open_ = false;
  bool has_keys_ = false;
  Shelf shelf_ = Shelf::sounds;
  std::size_t category_ = 0;
  std::string search_;
  bool searching_ = false;
  FolderListing listing_;
  std::filesystem::path chosen_;
  /// The list is to scroll to what is chosen, or else to its top.
  bool scroll_pending_ = false;
  Tryout tryout_;
  Entry name_;
};

}  // namespace hexdrum::ui
