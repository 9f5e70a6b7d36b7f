#pragma once

#include <filesystem>

namespace hexdrum {

/// A claim on a path, which the system lets go of when its process ends, however that happens.
class FileLock {
 public:
  /// Makes the file if it is not there. It never waits.
  explicit FileLock(std::filesystem::path path);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  [[nodiscard]] bool held() const { return held_; }

 private:
  std::filesystem::path path_;
  int descriptor_;
  bool held_;
};

}  // namespace hexdrum
