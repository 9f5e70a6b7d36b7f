#pragma once

#include <optional>

#include "ui/dialogs/file_dialog.hpp"

namespace hexdrum::ui {

/// New, open, save and quit, with the questions that they raise. Nothing unsaved is discarded
/// without asking, and a save that fails stops whatever was waiting for it.
class FileFlow {
 public:
  void open(const Frame& frame);
  void save(Frame& frame);
  void save_as(const Frame& frame);
  /// Makes a request that would discard the song, asking first if it has `unsaved` changes.
  void discard_for(Frame& frame, Request request, bool unsaved);

  /// Draws whichever question is open.
  void draw(Frame& frame, bool unsaved);
  [[nodiscard]] bool asking() const { return browser_ || waiting_; }

 private:
  void draw_browser(Frame& frame, FileDialog& browser, bool unsaved);
  void draw_question(Frame& frame);
  void save_to(Frame& frame, const std::filesystem::path& path);

  std::optional<FileDialog> browser_;
  bool browsing_to_save_ = false;
  /// For the answer to the question.
  std::optional<Request> waiting_;
};

}  // namespace hexdrum::ui
