#pragma once

#include <memory>
#include <optional>

#include "app/audio/output.hpp"
#include "app/midi/hub.hpp"
#include "app/session/editor.hpp"
#include "app/session/monitor.hpp"

namespace hexdrum {

/// The running instrument, which the window and `play` both use. It has a thread that keeps things
/// moving, so that sound does not depend on its owner calling anything.
class Session {
 public:
  Session(SongFile file, const AudioChoice& audio, const MidiChoice& midi,
          AudioSystem system = rtaudio_system(), ConnectMidi connect = connect_rtmidi);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  Editor& editor() { return editor_; }
  Monitor& monitor() { return monitor_; }
  AudioOutput& audio() { return audio_; }
  MidiHub& midi() { return midi_; }
  Performer& performer() { return performer_; }

 private:
  void tend();
  void send_sync();

  std::shared_ptr<AudioFeed> feed_ = std::make_shared<AudioFeed>();
  Editor editor_;
  Monitor monitor_;
  Performer performer_{editor_, monitor_};
  AudioOutput audio_;
  MidiHub midi_;
  std::optional<action::SetSync> sync_sent_;
  Worker worker_;
};

}  // namespace hexdrum
