#include "engine/audio_thread/song_changes.hpp"

#include <utility>

#include "engine/base/overloaded.hpp"

namespace hexdrum {

SongChanges::SongChanges(EngineQueues& queues, Playback& playback, Mixer& mixer,
                         std::unique_ptr<Installation> first)
    : queues_(queues), playback_(playback), mixer_(mixer), installed_(std::move(first)) {}

void SongChanges::take(SongCommand& command) {
  if (const auto* mark = std::get_if<command::OnTheBar>(&command)) {
    gathering_ = mark->begins;
    if (mark->begins && !due_beat_ && playback_.playing()) {
      due_beat_ = playback_.next_bar_beat();
      due_run_ = playback_.run();
    }
    return;
  }
  const bool installs = std::holds_alternative<command::Install>(command);
  if (waiting_.full() || (installs && waiting_installations_ == most_waiting_installations))
    flush();
  if (!due_beat_ || (!gathering_ && !installs)) apply(command);
  if (!due_beat_) return;
  waiting_installations_ += installs ? 1 : 0;
  waiting_.push_back(std::move(command));
}

void SongChanges::apply_due() {
  if (due_beat_ && (!playback_.playing() || playback_.run() != due_run_ ||
                    playback_.block_end_beat() > *due_beat_))
    flush();
  while (!replaced_.empty() && queues_.spent.push(replaced_[0])) replaced_.erase(replaced_.begin());
}

void SongChanges::flush() {
  for (SongCommand& command : waiting_) apply(command);
  waiting_.clear();
  waiting_installations_ = 0;
  due_beat_.reset();
}

void SongChanges::apply(SongCommand& command) {
  std::visit(
      Overloaded{[](command::OnTheBar) {},
                 [&](command::Install& change) {
                   playback_.install(change.installation->arrangement);
                   mixer_.install(change.installation->arrangement, change.installation->fresh);
                   replaced_.push_back(std::exchange(installed_, std::move(change.installation)));
                 },
                 [&](const command::SetTrackKnob& knob) {
                   // Its track, or its track's new voice, may itself be waiting for the bar.
                   const Arrangement& arrangement = installed_->arrangement;
                   const auto track = arrangement.song->index_of(knob.track);
                   if (!track || arrangement.song->tracks[*track].voice != knob.voice) return;
                   mixer_.set(arrangement.seats[*track].slot, knob.index, knob.value);
                 },
                 [&](const command::SetGroupKnob& knob) {
                   mixer_.set(knob.group, knob.index, knob.value);
                   if (knob.group == Group::song && knob.index == song_knob::tempo)
                     playback_.set_tempo(knob.value);
                 }},
      command);
}

}  // namespace hexdrum
