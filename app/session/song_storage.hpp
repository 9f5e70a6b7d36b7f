#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>

#include "app/files/song_file.hpp"
#include "app/platform/guarded.hpp"
#include "engine/instrument/instrument.hpp"

namespace hexdrum {

/// Keeps the instrument's songs and their files in step. Any thread but the audio thread may call
/// it, and the instrument never waits for the disk.
class SongStorage {
 public:
  explicit SongStorage(Instrument& instrument) : instrument_(instrument) {}

  /// As the requests ReplaceSong, AuditionSong and ShelveSong.
  void open(SongFile file);
  void audition(SongFile file);
  void shelve(SongFile file, Opening opening);

  /// Throws InputError, and then nothing has changed. What another program has written to the
  /// song's file, and has not been taken in, is kept beside it.
  void save_as(const std::filesystem::path& path) { save_as(instrument_.document(), path); }
  void save_as(const Document& document, const std::filesystem::path& path);
  /// Takes in the song's file as another program has saved it. Unsaved edits that it overrules are
  /// kept in a file beside it.
  void reload();

  /// What a save would write.
  [[nodiscard]] std::string text_of(const Document& document) const;
  /// About the file. There is no text in it while all is well.
  [[nodiscard]] Notice notice() const { return notice_.get(); }

 private:
  struct Stored {
    /// Every save is a patch to the text as it was opened, so undoing a removal brings its comments
    /// back.
    SongFile opened;
    /// The file as this last read or wrote it.
    std::string text_on_disk;
  };

  /// Remembers the file, and forgets those of songs that are no longer open.
  request::OpenedSong store(SongFile file, Opening opening);
  void take_in(SongFile file, Opening opening);

  Instrument& instrument_;
  /// Held while a file is read or written.
  mutable std::mutex mutex_;
  std::map<Opening, Stored> stored_;
  Guarded<Notice> notice_;
};

}  // namespace hexdrum
