#include "app/session/output_recorder.hpp"

#include <utility>

#include "app/files/growing_audio_file.hpp"
#include "app/files/text_file.hpp"
#include "app/platform/system.hpp"
#include "engine/base/input_error.hpp"

namespace hexdrum {

OutputRecorder::OutputRecorder(std::shared_ptr<EngineRunner> runner) : runner_(std::move(runner)) {}

OutputRecorder::~OutputRecorder() {
  wanted.set({});
  write_to_disk();
}

void OutputRecorder::write_to_disk() {
  EngineQueues& queues = runner_->queues();
  try {
    drain();
    if (const auto path = wanted.get(); path != path_) {
      close();
      path_ = path;
      part_ = 0;
      state_ = {.path = path.value_or(state_.path), .recording = path.has_value()};
      queues.recording_output = path.has_value();
    }
    if (queues.output_overflowed.exchange(false))
      state_.problem = "The disk fell behind, so " + state_.path.string() + " has a gap.";
  } catch (const InputError& error) {
    close();
    state_.problem = std::string("Recording has stopped. ") + error.what();
  }
  state.set(state_);
}

void OutputRecorder::drain() {
  for (OutputChunk chunk; runner_->queues().output.pop(chunk);) {
    if (!state_.recording || !path_) continue;
    // A change of rate, or WAV's limit of 4 GB, goes on in a new file.
    if (!file_ || file_->rate_hz() != chunk.rate_hz || file_->full()) {
      state_.path = part_++ == 0 ? *path_ : unused_path(*path_, "");
      file_ = std::make_unique<GrowingAudioFile>(state_.path, chunk.rate_hz);
    }
    file_->write(chunk.interleaved);
    state_.seconds += static_cast<double>(report_frames) / chunk.rate_hz;
  }
  if (file_) file_->make_playable();
}

void OutputRecorder::close() {
  runner_->queues().recording_output = false;
  state_.recording = false;
  file_.reset();
}

std::filesystem::path fresh_recording_path(const std::filesystem::path& song) {
  return unused_path(
      (song.empty() ? home_folder() / "hexdrum" : song.parent_path() / song.stem()) +=
      " " + time_stamp() + ".wav",
      "");
}

}  // namespace hexdrum
