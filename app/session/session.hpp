#pragma once

#include <memory>

#include "app/audio/output.hpp"
#include "app/session/editor.hpp"
#include "app/session/monitor.hpp"

namespace hexdrum {

/// The running instrument, which the window and `play` both use. It has a thread that keeps things
/// moving, so that sound does not depend on its owner calling anything.
class Session {
 public:
  Session(SongFile file, const AudioChoice& audio, AudioSystem system = rtaudio_system());

  Editor& editor() { return editor_; }
  Monitor& monitor() { return monitor_; }
  AudioOutput& audio() { return audio_; }

 private:
  void tend();

  std::shared_ptr<AudioFeed> feed_ = std::make_shared<AudioFeed>();
  Editor editor_;
  Monitor monitor_;
  AudioOutput audio_;
  Worker worker_;
};

}  // namespace hexdrum
