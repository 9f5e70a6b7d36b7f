#pragma once

#include <optional>

#include "ui/dialogs/file_dialog.hpp"

namespace hexdrum::ui {

/// New, open, save and quit, with the questions that they raise. Nothing unsaved is discarded
/// without asking, and a save that fails stops whatever was waiting for it.
class FileFlow {
 public:
  void open(const Frame& frame);
  /// For the selected track if it is a sampler, and else for a new one.
  void choose_sample(const Frame& frame);
  /// A sound file goes on `track`, or on a new one. Anything else is opened as a song.
  void take_dropped(Frame& frame, const std::filesystem::path& path, std::optional<TrackId> track,
                    bool unsaved);
  void save(Frame& frame);
  void save_as(const Frame& frame);
  /// Makes a request that would discard the song, asking first if it has `unsaved` changes.
  void discard_for(Frame& frame, HostRequest request, bool unsaved);

  /// Draws whichever question is open.
  void draw(Frame& frame, bool unsaved);
  [[nodiscard]] bool asking() const { return browser_ || waiting_; }

 private:
  void draw_browser(Frame& frame, FileDialog& browser, bool unsaved);
  void draw_question(Frame& frame);
  void save_to(Frame& frame, const std::filesystem::path& path);

  std::optional<FileDialog> browser_;
  bool browsing_to_save_ = false;
  std::optional<TrackId> sample_track_;
  /// For the answer to the question.
  std::optional<HostRequest> waiting_;
};

}  // namespace hexdrum::ui
