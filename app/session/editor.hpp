#pragma once

#include <filesystem>
#include <mutex>

#include "app/files/song_file.hpp"
#include "app/session/history.hpp"
#include "engine/link/controller.hpp"
#include "engine/song/edit.hpp"
#include "ui/view.hpp"

namespace hexdrum {

/// Owns the song, and keeps the engine playing what it says. Any thread but the audio thread may
/// call it. Its lock is never held while a file is written.
class Editor {
 public:
  Editor(Link& link, SongFile file);

  /// Throws EditRefused.
  void apply(const Edit& change, std::uint64_t gesture = 0);
  /// For an edit that may have been overtaken by another thread's, and is then dropped.
  bool try_apply(const Edit& change, std::uint64_t gesture = 0);
  void undo();
  void redo();
  void perform(const Action& action);

  /// Forgets the song and its history for another. The transport runs on.
  void replace(SongFile file);
  /// Throws InputError, and then nothing has changed.
  void save_as(const std::filesystem::path& path);

  [[nodiscard]] Document document() const;
  /// Call it often.
  void poll();

 private:
  void song_changed();

  mutable std::mutex mutex_;
  Controller controller_;
  History history_;
  /// Every save is a patch to the text as it was opened, so undoing a removal brings its comments
  /// back.
  std::shared_ptr<const SongFile> opened_;
  std::filesystem::path path_;
  SongPointer saved_;
  bool modified_ = false;
};

}  // namespace hexdrum
