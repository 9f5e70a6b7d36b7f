#include "app/session/tape.hpp"

#include <utility>

#include "app/files/growing_audio_file.hpp"
#include "app/files/text_file.hpp"
#include "app/platform/system.hpp"
#include "engine/base/input_error.hpp"

namespace hexdrum {

Tape::Tape(std::shared_ptr<AudioFeed> feed) : feed_(std::move(feed)) {}

Tape::~Tape() {
  wanted.set({});
  tend();
}

void Tape::tend() {
  Link& link = feed_->link();
  try {
    drain();
    if (const auto path = wanted.get(); path != path_) {
      close();
      path_ = path;
      part_ = 0;
      state_ = {.path = path.value_or(state_.path), .recording = path.has_value()};
      link.taping = path.has_value();
    }
    if (link.tape_overflowed.exchange(false))
      state_.problem = "The disk fell behind, so " + state_.path.string() + " has a gap.";
  } catch (const InputError& error) {
    close();
    state_.problem = std::string("Recording has stopped. ") + error.what();
  }
  state.set(state_);
}

void Tape::drain() {
  for (TapeChunk chunk; feed_->link().tape.pop(chunk);) {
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

void Tape::close() {
  feed_->link().taping = false;
  state_.recording = false;
  file_.reset();
}

std::filesystem::path fresh_tape_path(const std::filesystem::path& song) {
  return unused_path(
      (song.empty() ? home_folder() / "hexdrum" : song.parent_path() / song.stem()) +=
      " " + time_stamp() + ".wav",
      "");
}

}  // namespace hexdrum
