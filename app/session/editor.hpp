#pragma once

#include <filesystem>
#include <functional>
#include <mutex>

#include "app/files/song_file.hpp"
#include "app/session/history.hpp"
#include "engine/instrument/view.hpp"
#include "engine/queues/engine_remote.hpp"
#include "engine/song/edit.hpp"

namespace hexdrum {

/// Owns the song, and keeps the engine playing what it says. Any thread but the audio thread may
/// call it. The lock that edits take is never held while a file is read or written.
class Editor {
 public:
  Editor(EngineQueues& queues, SongFile file);

  /// Throws EditRefused.
  void apply(const Edit& edit, std::uint64_t gesture = 0);
  /// For an edit that may have been overtaken by another thread's, and is then dropped.
  void try_apply(const Edit& edit, std::uint64_t gesture = 0);
  /// Any change at all, as one undo.
  void change(When when, const std::function<Song(const Song&)>& changed,
              std::uint64_t gesture = 0);
  void undo(std::uint64_t gesture = 0);
  void redo();
  void perform(const Action& action);

  /// Forgets the song and its history for another. The transport runs on.
  void replace(SongFile file);
  /// Throws InputError, and then nothing has changed. What another program has written to the
  /// song's file, and has not been taken in, is kept beside it.
  void save_as(const std::filesystem::path& path);
  /// Takes in the song's file as another program has saved it, from the next bar. Unsaved edits
  /// are carried over, or where they cannot be, kept in a file beside it.
  void reload();

  [[nodiscard]] Document document() const;
  /// What a save would write.
  [[nodiscard]] std::string text() const;
  /// Call it often.
  void poll();

 private:
  void song_changed(When when = When::now);
  void take_in(SongFile file);
  void tell(std::string notice, bool is_error);

  /// Held while the song's file is read or written, and taken before the other.
  std::mutex file_mutex_;
  /// The file as this last read or wrote it.
  std::string text_on_disk_;

  mutable std::mutex mutex_;
  EngineRemote remote_;
  History history_;
  /// Every save is a patch to the text as it was opened, so undoing a removal brings its comments
  /// back.
  std::shared_ptr<const SongFile> opened_;
  SongPointer saved_;
  Document document_;
};

}  // namespace hexdrum
