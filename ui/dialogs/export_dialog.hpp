#pragma once

#include <optional>
#include <string>

#include "ui/dialogs/file_dialog.hpp"

namespace hexdrum::ui {

/// What to export and where, and how far it has got. Closing it leaves the export running.
class ExportDialog {
 public:
  Stays draw(Frame& frame);

 private:
  void draw_options(Frame& frame);

  ExportChoice choice_;
  std::string extension_ = ".wav";
  bool only_pattern_ = false;
  std::optional<FileDialog> chooser_;
};

}  // namespace hexdrum::ui
