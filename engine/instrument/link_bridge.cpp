#include "engine/instrument/link_bridge.hpp"

#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

/// The sound card's crystal and the computer's drift apart by this in some seconds.
constexpr double most_drift_seconds = 0.0003;

}  // namespace

LinkBridge::~LinkBridge() {
  instrument_.carry_out(request::SetLinkTempo{});
  instrument_.carry_out(action::SetLinkTimeline{});
}

void LinkBridge::exchange(const SyncSettings& settings) {
  const double bar_beats = instrument_.document().song->bar.to_double();
  if (!std::exchange(joined_, true)) lead(peer_->state(bar_beats).timeline, settings, true);
  peer_->join(settings.link_start_stop);
  if (const auto wanted_bpm = instrument_.take_wanted_link_tempo()) peer_->set_tempo(*wanted_bpm);

  const auto [timeline, playing] = peer_->state(bar_beats);
  const bool alone = timeline.peers == 0;
  instrument_.carry_out(action::SetLinkTimeline{timeline});
  instrument_.carry_out(
      request::SetLinkTempo{alone ? std::nullopt : std::optional(timeline.tempo_bpm)});
  if (alone) {
    lead(timeline, settings, false);
  } else {
    differed_ = false;
  }
  if (settings.link_start_stop) share_transport(playing);
}

/// On joining, a session's timeline arrives an instant before its peers are counted. So a
/// difference is put right only when it is seen for the second time, or we would change that
/// session's tempo.
void LinkBridge::lead(const LinkTimeline& timeline, const SyncSettings& settings, bool at_once) {
  const SongPointer song = instrument_.document().song;
  const auto [position, heard_seconds] = instrument_.heard_position();
  const double seconds = heard_seconds - settings.offset_ms / 1000;
  const double beats_per_second = timeline.tempo_bpm / 60;
  const double apart_beats = std::remainder(
      timeline.beat + (seconds - timeline.seconds) * beats_per_second - position.beat,
      song->bar.to_double());
  const double tempo_bpm = position.playing ? position.tempo_bpm : song->tempo_bpm();
  const bool differs =
      std::abs(timeline.tempo_bpm - tempo_bpm) > 0.005 ||
      (position.playing && std::abs(apart_beats) > most_drift_seconds * beats_per_second);
  const bool differed = std::exchange(differed_, differs);
  if (!differs || !(differed || at_once)) return;
  peer_->set_tempo(tempo_bpm);
  if (position.playing) peer_->set_beat(position.beat, seconds, song->bar.to_double());
  differed_ = false;
}

/// Only a change is passed on, in either direction.
void LinkBridge::share_transport(bool session_plays) {
  const Position position = instrument_.position();
  const bool we_play = position.playing || position.armed;
  const bool session_changed = std::exchange(session_played_, session_plays) != session_plays;
  const bool we_changed = std::exchange(we_played_, we_play) != we_play;
  if (we_play == session_plays) return;
  if (session_changed) {
    instrument_.carry_out(session_plays ? Action(action::Play{Beats()}) : action::Stop{});
  } else if (we_changed) {
    peer_->set_playing(session_played_ = we_play);
  }
}

}  // namespace hexdrum
