#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "app/platform/file_lock.hpp"
#include "app/session/song_storage.hpp"

namespace hexdrum {

/// Keeps unsaved edits in files of this instance's own, one for each song, until they are saved or
/// discarded, and finds those that other instances left when they ended. Any thread may call it.
class Recovery {
 public:
  Recovery(const Instrument& instrument, SongStorage& storage, std::filesystem::path folder);

  /// Call it about twice a second, and once more at the end with any lines that were typed but
  /// never sent.
  void keep(const std::vector<std::string>& unsent = {});
  /// The user is leaving, and has chosen to leave the edits behind.
  void discard();
  /// Why the edits could not be kept, if they could not.
  [[nodiscard]] std::string problem() const;

  /// Newest first.
  [[nodiscard]] std::vector<LeftWork> left_work() const;
  /// Opens it, as unsaved changes to the file that it came from. Throws InputError.
  void recover(const std::filesystem::path& left);
  void remove(const std::filesystem::path& left);

 private:
  /// The file for one song.
  struct Kept {
    std::filesystem::path path;
    std::unique_ptr<FileLock> lock;
    SongPointer song;
  };

  void find_left_work();
  /// Throws InputError.
  void write(const Document& document, const std::vector<std::string>& unsent);

  const Instrument& instrument_;
  SongStorage& storage_;
  std::filesystem::path folder_;
  std::string started_;

  /// Held while the files are written.
  std::mutex writing_;
  std::map<Opening, Kept> kept_;
  bool discarded_ = false;

  mutable std::mutex mutex_;
  std::string problem_;
  std::vector<LeftWork> left_;
  /// So that two instances do not both offer the same work.
  std::map<std::filesystem::path, FileLock> claims_;
};

}  // namespace hexdrum
