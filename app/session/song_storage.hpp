#pragma once

#include <filesystem>
#include <mutex>
#include <string>

#include "app/files/song_file.hpp"
#include "app/platform/guarded.hpp"
#include "engine/instrument/instrument.hpp"

namespace hexdrum {

/// Keeps the instrument's song and its file in step. Any thread but the audio thread may call it,
/// and the instrument never waits for the disk.
class SongStorage {
 public:
  explicit SongStorage(Instrument& instrument) : instrument_(instrument) {}

  void open(SongFile file);
  /// Throws InputError, and then nothing has changed. What another program has written to the
  /// song's file, and has not been taken in, is kept beside it.
  void save_as(const std::filesystem::path& path);
  /// Takes in the song's file as another program has saved it. Unsaved edits that it overrules are
  /// kept in a file beside it.
  void reload();

  /// What a save would write, and the document that it is made from.
  [[nodiscard]] std::pair<Document, std::string> text() const;
  /// About the file. There is no text in it while all is well.
  [[nodiscard]] Notice notice() const { return notice_.get(); }

 private:
  void take_in(SongFile file);

  Instrument& instrument_;
  /// Held while the file is read or written.
  mutable std::mutex mutex_;
  /// The file as this last read or wrote it.
  std::string text_on_disk_;
  /// Every save is a patch to the text as it was opened, so undoing a removal brings its comments
  /// back.
  SongFile opened_;
  Guarded<Notice> notice_;
};

}  // namespace hexdrum
