#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "app/feed/feed.hpp"
#include "app/platform/guarded.hpp"
#include "ui/link/view.hpp"

namespace hexdrum {

class GrowingAudioFile;

/// Records the live output. The audio thread only fills a queue, so a slow or full disk costs the
/// recording and never the sound.
class Tape {
 public:
  explicit Tape(std::shared_ptr<AudioFeed> feed);
  Tape(const Tape&) = delete;
  Tape& operator=(const Tape&) = delete;
  ~Tape();

  /// Call it often, from a thread that may block on the disk.
  void tend();

  /// For any thread: where to record to, or nothing to stop.
  Guarded<std::optional<std::filesystem::path>> wanted;
  Guarded<TapeState> state;

 private:
  void drain();
  void close();

  std::shared_ptr<AudioFeed> feed_;
  std::optional<std::filesystem::path> path_;
  std::unique_ptr<GrowingAudioFile> file_;
  TapeState state_;
  int part_ = 0;
};

/// Beside the song, or else in the home folder, and named by the date and time.
std::filesystem::path fresh_tape_path(const std::filesystem::path& song);

}  // namespace hexdrum
