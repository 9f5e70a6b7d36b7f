#pragma once

#include <mutex>
#include "app/files/file_watch.hpp"
#include "app/session/song_storage.hpp"

namespace hexdrum {

/// Keeps the instrument's set list and its file in step, and loads its songs. Any thread but the
/// audio thread may call it.
class SetStorage {
 public:
  SetStorage(Instrument& instrument, SongStorage& songs) : instrument_(instrument), songs_(songs) {}

  /// Cues the first song that can be opened. Returns false if there is none.
  bool open(SetList set);
  /// A song that is open already is taken as it is, with its unsaved edits. Throws InputError if
  /// the set cannot be saved.
  void change(SetList set);
  [[nodiscard]] SetList set() const;

  /// For a thread that may wait for the disk: loads one more song, and takes in changes to the
  /// file.
  void keep_up();
  /// What `keep_up` has found wrong with the set's file, if anything.
  [[nodiscard]] std::string problem() const;

 private:
  void arrange(SetList set);
  [[nodiscard]] std::optional<SetSong> next_to_load() const;
  void load(const SetSong& song);
  void follow_files();

  Instrument& instrument_;
  SongStorage& songs_;
  /// Not held while a song loads.
  mutable std::recursive_mutex mutex_;
  SetList set_;
  FileWatch watch_;
  std::string problem_;
};

}  // namespace hexdrum
