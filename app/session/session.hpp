#pragma once

#include <memory>
#include <optional>

#include "app/audio/output.hpp"
#include "app/files/file_watch.hpp"
#include "app/midi/hub.hpp"
#include "app/session/editor.hpp"
#include "app/session/monitor.hpp"
#include "app/session/tape.hpp"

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
  Tape& tape() { return *tape_; }
  /// Whatever has gone wrong and still is.
  std::vector<Notice> notices();

 private:
  void tend();
  void send_sync();
  void follow_tape_button();
  void watch_file();

  std::shared_ptr<AudioFeed> feed_ = std::make_shared<AudioFeed>();
  Editor editor_;
  Monitor monitor_;
  Performer performer_{editor_, monitor_};
  AudioOutput audio_;
  MidiHub midi_;
  std::optional<action::SetSync> sync_sent_;
  std::shared_ptr<Tape> tape_ = std::make_shared<Tape>(feed_);
  bool tape_button_ = false;
  FileWatch watch_;
  Worker worker_;
  /// These may wait for the disk.
  Worker watching_;
  Worker taping_;
};

}  // namespace hexdrum
