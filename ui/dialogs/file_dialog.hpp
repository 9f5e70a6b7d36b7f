#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "ui/dialogs/dialog.hpp"
#include "ui/dialogs/folder_listing.hpp"

namespace hexdrum::ui {

/// Chooses a file by browsing, or by typing its name or its whole path.
class FileDialog {
 public:
  struct Purpose {
    std::string title;
    const char* verb = "";
    /// Of the files that are listed. When writing, a name with none of them gets the first.
    std::vector<std::string> extensions;
    bool writes = false;
  };

  FileDialog(Purpose purpose, const std::filesystem::path& folder, std::string name = "");

  Stays draw(Frame& frame);
  /// The file, once the dialog has closed. Empty if it was cancelled.
  [[nodiscard]] const std::optional<std::filesystem::path>& chosen() const { return chosen_; }

 private:
  void enter(const std::filesystem::path& folder);

  void draw_list(Frame& frame);
  void accept();

  Purpose purpose_;
  FolderListing listing_;
  std::string name_;
  std::string remark_;
  /// The file that the user has been warned is about to be replaced.
  std::filesystem::path warned_about_;
  bool wants_focus_ = true;
  std::optional<std::filesystem::path> chosen_;
};

}  // namespace hexdrum::ui
