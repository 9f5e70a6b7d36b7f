#include "engine/instrument/live_song.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/song/morph.hpp"

namespace hexdrum {
namespace {

std::optional<bool> state_of(const Song& song, TrackSwitch which) {
  const auto index = song.index_of(which.track);
  return index ? std::optional(song.tracks[*index].is_on(which.kind)) : std::nullopt;
}

}  // namespace

LiveSong::LiveSong(EngineQueues& queues) : remote_(queues) {
  remote_.replace_song(document().song);
}

void LiveSong::publish(When when) {
  now_.update_document();
  remote_.set_song(document().song, when);
}

LoadedSong* LiveSong::find(Opening opening) {
  if (opening == document().opening) return &now_;
  const auto shelved = shelf_.find(opening);
  return shelved != shelf_.end() ? &shelved->second : nullptr;
}

void LiveSong::shelve(const request::OpenedSong& opened) {
  if (find(opened.opening) == nullptr) shelf_.emplace(opened.opening, opened);
}

void LiveSong::take_from_shelf(Opening opening) {
  const auto taken = shelf_.extract(opening);
  const Opening old = document().opening;
  shelf_.emplace(old, std::exchange(now_, std::move(taken.mapped())));
  cued_.reset();
}

bool LiveSong::switch_to(Opening opening, When when, std::optional<double> tempo_bpm) {
  LoadedSong* next = find(opening);
  if (next == nullptr || next == &now_) {
    if (std::exchange(cued_, std::nullopt)) remote_.cue_song(nullptr);
    return next != nullptr;
  }
  next->layer.set_tempo(link_has_the_tempo_ ? shown().tempo_bpm() : tempo_bpm);
  next->update_document();
  if (when == When::now) {
    take_from_shelf(opening);
    remote_.replace_song(document().song);
  } else {
    cued_ = opening;
    remote_.cue_song(next->document().song);
  }
  return true;
}

void LiveSong::poll() {
  remote_.poll();
  if (cued_ && !remote_.has_cue()) take_from_shelf(*cued_);
}

void LiveSong::mark_saved(const request::MarkSaved& saved) {
  if (LoadedSong* song = find(saved.document.opening)) song->mark_saved(saved);
}

SongPointer LiveSong::take_outside_save(const request::TakeOutsideSave& save) {
  LoadedSong* song = find(save.opening.value_or(document().opening));
  if (song == nullptr) return nullptr;
  SongPointer overruled = song->take_outside_save(save.song);
  if (song == &now_) publish(When::on_the_bar);
  if (song->document().opening == cued_) remote_.cue_song(song->document().song);
  return overruled;
}

void LiveSong::apply(const Edit& edit, Gesture gesture) {
  const auto* turn = std::get_if<edit::SetKnob>(&edit);
  if (turn != nullptr && turn->knob == morph_fader) {
    now_.layer.move_morph(*now_.history.song(), turn->value);
  } else if (turn != nullptr && turn->knob == tempo_knob && link_has_the_tempo_) {
    show_tempo(turn->value);
    wanted_link_tempo_bpm_ = shown().tempo_bpm();
  } else {
    now_.history.change(now_.layer.take_edit(*now_.history.song(), shown(), edited(shown(), edit)),
                        gesture);
  }
  publish();
}

void LiveSong::show_tempo(double tempo_bpm) {
  const Parameter& range = *shown().parameter(tempo_knob);
  // Link counts a beat in whole microseconds, so it gives back a tempo with many more digits.
  const double rounded =
      std::clamp(std::round(tempo_bpm * 100) / 100, range.minimum, range.maximum);
  if (rounded == shown().tempo_bpm()) return;
  now_.layer.set_tempo(rounded);
  publish();
}

void LiveSong::set_link_tempo(std::optional<double> tempo_bpm) {
  link_has_the_tempo_ = tempo_bpm.has_value();
  if (tempo_bpm && !wanted_link_tempo_bpm_) show_tempo(*tempo_bpm);
}

void LiveSong::undo(Gesture gesture) {
  now_.history.undo(gesture);
  publish();
}

void LiveSong::redo() {
  now_.history.redo();
  publish();
}

void LiveSong::flip(TrackSwitch which) {
  const auto wanted = state_of(shown(), which);
  if (!wanted) return;
  const bool was_on = state_of(*heard(), which).value_or(*wanted);
  if (was_on != *wanted) {
    // Calls off the change that waits, so that the same change can be made for now.
    now_.layer.set(which, was_on);
    publish();
  }
  now_.layer.set(which, !was_on);
  publish();
}

void LiveSong::flip_on_the_bar(std::span<const TrackSwitch> switches) {
  for (const TrackSwitch which : switches) {
    if (const auto on = state_of(shown(), which)) now_.layer.set(which, !*on);
  }
  publish(When::on_the_bar);
}

std::vector<TrackSwitch> LiveSong::switches_waiting() const {
  std::vector<TrackSwitch> waiting;
  for (const Track& track : shown().tracks) {
    for (const TrackSwitch::Kind kind : TrackSwitch::kinds) {
      if (state_of(*heard(), {track.id, kind}) == !track.is_on(kind))
        waiting.push_back({track.id, kind});
    }
  }
  return waiting;
}

void LiveSong::restore(const Snapshot& snapshot) {
  now_.history.change(*snapshot.edited);
  now_.layer = snapshot.layer;
  publish(When::on_the_bar);
}

}  // namespace hexdrum
