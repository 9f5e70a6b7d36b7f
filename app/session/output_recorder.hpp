#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "app/callback/engine_runner.hpp"
#include "app/platform/guarded.hpp"
#include "engine/instrument/view.hpp"

namespace hexdrum {

class GrowingAudioFile;

/// Records the live output. The audio thread only fills a queue, so a slow or full disk costs the
/// recording and never the sound.
class OutputRecorder {
 public:
  explicit OutputRecorder(std::shared_ptr<EngineRunner> runner);
  OutputRecorder(const OutputRecorder&) = delete;
  OutputRecorder& operator=(const OutputRecorder&) = delete;
  ~OutputRecorder();

  /// Call it often, from a thread that may block on the disk.
  void write_to_disk();

  /// For any thread: where to record to, or nothing to stop.
  Guarded<std::optional<std::filesystem::path>> wanted;
  Guarded<RecorderState> state;

 private:
  void drain();
  void close();

  std::shared_ptr<EngineRunner> runner_;
  std::optional<std::filesystem::path> path_;
  std::unique_ptr<GrowingAudioFile> file_;
  RecorderState state_;
  int part_ = 0;
};

/// Beside the song, or else in the home folder, and named by the date and time.
std::filesystem::path fresh_recording_path(const std::filesystem::path& song);

}  // namespace hexdrum
