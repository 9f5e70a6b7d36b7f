#pragma once

#include <memory>
#include <optional>

#include "app/audio/output.hpp"
#include "app/files/file_watch.hpp"
#include "app/link/link_peer.hpp"
#include "app/midi/hub.hpp"
#include "app/session/output_recorder.hpp"
#include "app/session/set_storage.hpp"
#include "app/session/song_storage.hpp"

namespace hexdrum {

/// The instrument with its devices and its file, which the window and `play` both use. It has
/// threads that keep things moving, so that sound does not depend on its owner calling anything.
class Session {
 public:
  /// It starts with an empty song.
  Session(const AudioChoice& audio, const MidiChoice& midi, AudioSystem system = audio_system(),
          ConnectMidi connect = connect_midi);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  Instrument& instrument() { return instrument_; }
  SongStorage& storage() { return storage_; }
  SetStorage& set() { return set_; }
  AudioOutput& audio() { return audio_; }
  Activity& activity() { return *runner_->activity(); }
  MidiHub& midi() { return midi_; }

  OutputRecorder& recorder() { return *recorder_; }
  /// Whatever has gone wrong and still is, apart from the song's file.
  std::vector<Notice> notices();

 private:
  void keep_moving();
  void send_sync(const SyncSettings& settings);
  void exchange_with_link(const SyncSettings& settings);
  void refresh_new_controllers();
  void obey_tape_button();
  void watch_file();

  std::shared_ptr<EngineRunner> runner_ = std::make_shared<EngineRunner>();
  Instrument instrument_{runner_->queues(), [this] { activity().note(); }};
  SongStorage storage_{instrument_};
  SetStorage set_{instrument_, storage_};
  AudioOutput audio_;
  MidiHub midi_;
  /// These are the session thread's.
  std::optional<action::SetSync> sync_sent_;
  std::optional<LinkBridge> link_;
  /// The watching thread's.
  std::vector<std::string> controller_outputs_;
  std::shared_ptr<OutputRecorder> recorder_ = std::make_shared<OutputRecorder>(runner_);
  bool tape_button_ = false;
  FileWatch watch_;
  Worker worker_;
  /// These may wait for the disk.
  Worker watching_;
  Worker recording_;
};

}  // namespace hexdrum
