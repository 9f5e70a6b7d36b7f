#include "engine/audio_thread/song_changes.hpp"

#include <utility>

namespace hexdrum {

SongChanges::SongChanges(EngineQueues& queues, Playback& playback, Mixer& mixer,
                         std::unique_ptr<Installation> first)
    : queues_(queues), playback_(playback), mixer_(mixer), installed_(std::move(first)) {}

void SongChanges::take(SongCommand& command) {
  std::visit([this](auto& one) { take(one); }, command);
}

bool SongChanges::came_late(const command::SetAudible& audible) const {
  return audible.ticket != no_ticket && audible.ticket == queues_.bar_passed;
}

void SongChanges::take(command::Install& change) {
  const bool late = came_late(change.audible);
  if (late && change.on_the_bar) hand_back(std::exchange(change.now, std::move(change.on_the_bar)));
  hand_back(std::exchange(waiting_song_, std::move(change.on_the_bar)));
  take_up(std::move(change.now), late ? change.audible.on_the_bar : change.audible.now);
  take(change.audible);
}

void SongChanges::take(const command::SetAudible& audible) {
  const bool late = came_late(audible);
  take_up(nullptr, late ? audible.on_the_bar : audible.now);
  if (late || audible.ticket == no_ticket) {
    waiting_.reset();
  } else if (waiting_ && waiting_->ticket == audible.ticket) {
    waiting_->audible = audible.on_the_bar;
  } else {
    waiting_ = {audible.ticket, audible.on_the_bar, playback_.next_bar_beat(), playback_.run()};
  }
}

void SongChanges::take(const command::SetTrackKnob& knob) {
  mixer_.set(knob.slot, knob.index, knob.value);
}

void SongChanges::take(const command::SetGroupKnob& knob) {
  mixer_.set(knob.group, knob.index, knob.value);
  if (knob.group == Group::song && knob.index == song_knob::tempo) playback_.set_tempo(knob.value);
}

void SongChanges::take_up(std::unique_ptr<Installation> installation, SlotSet audible) {
  const SlotSet silenced = playback_.audible() & ~audible;
  if (installation) {
    ++installations_;
    const Arrangement& arrangement = installation->arrangement;
    playback_.install(arrangement, audible);
    // A pattern may have been launched that comes with the waiting song.
    if (!waiting_song_) playback_.forget_missing_patterns();
    if (const double bpm = arrangement.song->tempo_bpm(); bpm != playback_.song_tempo_bpm())
      playback_.set_tempo(bpm);
    mixer_.install(arrangement, installation->channels);
    hand_back(std::exchange(installed_, std::move(installation)));
  } else {
    playback_.set_audible(audible);
  }
  mixer_.mute(silenced);
}

void SongChanges::hand_back(std::unique_ptr<Installation> installation) {
  if (installation) replaced_.push_back(std::move(installation));
}

void SongChanges::apply_due() {
  if (waiting_ && (!playback_.playing() || playback_.run() != waiting_->run ||
                   playback_.block_end_beat() > waiting_->due_beat)) {
    take_up(std::move(waiting_song_), waiting_->audible);
    queues_.bar_passed = waiting_->ticket;
    waiting_.reset();
  }
  while (!replaced_.empty() && queues_.spent.push(replaced_[0])) replaced_.erase(replaced_.begin());
}

}  // namespace hexdrum
