#pragma once

#include <memory>
#include <optional>

#include "app/audio/output.hpp"
#include "app/files/file_watch.hpp"
#include "app/midi/hub.hpp"
#include "app/session/editor.hpp"
#include "app/session/monitor.hpp"
#include "app/session/output_recorder.hpp"
#include "app/session/router.hpp"

namespace hexdrum {

/// The running instrument, which the window and `play` both use. It has a thread that keeps things
/// moving, so that sound does not depend on its owner calling anything.
class Session {
 public:
  Session(SongFile file, const AudioChoice& audio, const MidiChoice& midi,
          AudioSystem system = audio_system(), ConnectMidi connect = connect_midi);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  Editor& editor() { return editor_; }
  Monitor& monitor() { return monitor_; }
  AudioOutput& audio() { return audio_; }
  MidiHub& midi() { return midi_; }
  MidiRouter& router() { return router_; }
  Performer& performer() { return performer_; }
  OutputRecorder& recorder() { return *recorder_; }
  /// Whatever has gone wrong and still is.
  std::vector<Notice> notices();

 private:
  void keep_moving();
  void send_sync();
  void obey_tape_button();
  void watch_file();

  std::shared_ptr<EngineRunner> runner_ = std::make_shared<EngineRunner>();
  Editor editor_;
  Monitor monitor_;
  Performer performer_{editor_, monitor_};
  MidiRouter router_{editor_, performer_};
  AudioOutput audio_;
  MidiHub midi_;
  std::optional<action::SetSync> sync_sent_;
  std::shared_ptr<OutputRecorder> recorder_ = std::make_shared<OutputRecorder>(runner_);
  bool tape_button_ = false;
  FileWatch watch_;
  Worker worker_;
  /// These may wait for the disk.
  Worker watching_;
  Worker recording_;
};

}  // namespace hexdrum
