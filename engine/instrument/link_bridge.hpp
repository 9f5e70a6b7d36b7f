#pragma once

#include <memory>

#include "engine/instrument/instrument.hpp"

namespace hexdrum {

/// An Ableton Link peer, or a stand-in for a test. Times are on the engine's clock.
class LinkPeer {
 public:
  struct State {
    LinkTimeline timeline;
    bool playing = false;
  };

  LinkPeer() = default;
  LinkPeer(const LinkPeer&) = delete;
  LinkPeer& operator=(const LinkPeer&) = delete;
  virtual ~LinkPeer() = default;

  /// Until this is first called it looks for no others.
  virtual void join(bool shares_start_stop) = 0;
  virtual State state(double bar_beats) = 0;
  virtual void set_tempo(double tempo_bpm) = 0;
  /// Has no effect on any other peer.
  virtual void set_beat(double beat, double seconds, double bar_beats) = 0;
  virtual void set_playing(bool playing) = 0;
};

/// Carries tempo, phase, start and stop between the instrument and a Link session. Alone, the song
/// leads, so that whoever joins finds its tempo and its bars. In company, the session leads.
class LinkBridge {
 public:
  LinkBridge(Instrument& instrument, std::unique_ptr<LinkPeer> peer)
      : instrument_(instrument), peer_(std::move(peer)) {}
  LinkBridge(const LinkBridge&) = delete;
  LinkBridge& operator=(const LinkBridge&) = delete;
  /// The song plays on at the tempo that it has.
  ~LinkBridge();

  /// Session thread, about every 10 ms.
  void exchange(const SyncSettings& settings);

 private:
  void lead(const LinkTimeline& timeline, const SyncSettings& settings, bool at_once);
  void share_transport(bool session_plays);

  Instrument& instrument_;
  std::unique_ptr<LinkPeer> peer_;
  bool joined_ = false;
  /// As of the last exchange.
  bool differed_ = false;
  bool session_played_ = false;
  bool we_played_ = false;
};

}  // namespace hexdrum
