#include "engine/instrument/live_song.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/song/merge.hpp"
#include "engine/song/morph.hpp"

namespace hexdrum {
namespace {

std::optional<bool> state_of(const Song& song, TrackSwitch which) {
  const auto index = song.index_of(which.track);
  return index ? std::optional(song.tracks[*index].is_on(which.kind)) : std::nullopt;
}

/// The base of a merge between songs that have no past in common.
SongPointer no_song() {
  Song song;
  song.patterns.clear();
  return std::make_shared<const Song>(std::move(song));
}

}  // namespace

LiveSong::LiveSong(EngineQueues& queues) : remote_(queues) {
  replace({});
}

void LiveSong::update_document() {
  document_.edited = history_.song();
  document_.song = std::make_shared<const Song>(layer_.over(*history_.song()));
  document_.modified = !saved_ || *history_.song() != *saved_;
  document_.can_undo = history_.can_undo();
  document_.can_redo = history_.can_redo();
}

void LiveSong::publish(When when) {
  update_document();
  remote_.set_song(document_.song, when);
}

void LiveSong::replace(const request::ReplaceSong& other) {
  history_ = History(PerformanceLayer::without_performance(other.song));
  layer_ = {};
  layer_.take_changes(*history_.song(), other.song);
  saved_ = other.unsaved ? nullptr : history_.song();
  document_ = {.on_disk = other.unsaved ? no_song() : std::make_shared<const Song>(other.song),
               .path = other.path,
               .opening = document_.opening + 1};
  update_document();
  remote_.replace_song(document_.song);
}

void LiveSong::mark_saved(const request::MarkSaved& saved) {
  if (saved.document.opening != document_.opening) return;
  saved_ = saved.document.edited;
  document_.on_disk = saved.document.song;
  document_.path = saved.path;
  document_.modified = *history_.song() != *saved_;
}

SongPointer LiveSong::take_outside_save(Song theirs) {
  const SongPointer before = document_.song;
  const Song& on_disk = *document_.on_disk;
  const Song& base = saved_ ? *saved_ : on_disk;
  adopt_ids(theirs, on_disk, *before);
  // The file has knobs where the morph had put them when it was saved. Those that the other program
  // left alone are no edit of its own.
  Song their_edits = PerformanceLayer::without_performance(merge_songs(on_disk, base, theirs).song);
  Merged merged = merge_songs(base, *history_.song(), their_edits);

  history_.change(std::move(merged.song));
  layer_.take_changes(on_disk, theirs);
  saved_ = std::make_shared<const Song>(std::move(their_edits));
  document_.on_disk = std::make_shared<const Song>(std::move(theirs));
  publish(When::on_the_bar);
  return merged.conflicted ? before : nullptr;
}

void LiveSong::apply(const Edit& edit, Gesture gesture) {
  const auto* turn = std::get_if<edit::SetKnob>(&edit);
  if (turn != nullptr && turn->knob == morph_fader) {
    layer_.move_morph(*history_.song(), turn->value);
  } else if (turn != nullptr && turn->knob == tempo_knob && link_has_the_tempo_) {
    show_tempo(turn->value);
    wanted_link_tempo_bpm_ = shown().tempo_bpm();
  } else {
    history_.change(layer_.take_edit(*history_.song(), shown(), edited(shown(), edit)), gesture);
  }
  publish();
}

void LiveSong::show_tempo(double tempo_bpm) {
  const Parameter& range = *shown().parameter(tempo_knob);
  // Link counts a beat in whole microseconds, so it gives back a tempo with many more digits.
  const double rounded =
      std::clamp(std::round(tempo_bpm * 100) / 100, range.minimum, range.maximum);
  if (rounded == shown().tempo_bpm()) return;
  layer_.set_tempo(rounded);
  publish();
}

void LiveSong::set_link_tempo(std::optional<double> tempo_bpm) {
  link_has_the_tempo_ = tempo_bpm.has_value();
  if (tempo_bpm && !wanted_link_tempo_bpm_) show_tempo(*tempo_bpm);
}

void LiveSong::undo(Gesture gesture) {
  history_.undo(gesture);
  publish();
}

void LiveSong::redo() {
  history_.redo();
  publish();
}

void LiveSong::flip(TrackSwitch which) {
  const auto wanted = state_of(shown(), which);
  if (!wanted) return;
  const bool was_on = state_of(*heard(), which).value_or(*wanted);
  if (was_on != *wanted) {
    // Calls off the change that waits, so that the same change can be made for now.
    layer_.set(which, was_on);
    publish();
  }
  layer_.set(which, !was_on);
  publish();
}

void LiveSong::flip_on_the_bar(std::span<const TrackSwitch> switches) {
  for (const TrackSwitch which : switches) {
    if (const auto on = state_of(shown(), which)) layer_.set(which, !*on);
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
  history_.change(*snapshot.edited);
  layer_ = snapshot.layer;
  publish(When::on_the_bar);
}

}  // namespace hexdrum
