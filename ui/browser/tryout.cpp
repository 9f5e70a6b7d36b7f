#include "ui/browser/tryout.hpp"

#include <random>

namespace hexdrum::ui {

void Tryout::update(Frame& frame) {
  if (std::exchange(audition_pending_, false)) {
    track_ = frame.selection.track;
    frame.audition_unless_heard();
  }
  // Going on to another track keeps what this one was given.
  if (edits_ && track_ != frame.selection.track) end(frame, true);
}

void Tryout::end(Frame& frame, bool keeps) {
  if (std::exchange(edits_, false) && !keeps) frame.ask(request::Undo{gesture_});
  ++gesture_.number;
  if (std::exchange(plays_songs_, false)) frame.ask(request::EndAudition{!keeps});
  if (std::exchange(started_playing_, false) && !keeps) frame.perform(action::Stop{});
}

void Tryout::begin_edit(Frame& frame) {
  if (plays_songs_) end(frame, true);
  edits_ = audition_pending_ = true;
}

void Tryout::try_song(Frame& frame, const BrowserItem& item) {
  if (edits_) end(frame, true);
  plays_songs_ = true;
  frame.ask(request::Open{item.path, item.preset != nullptr && item.preset->built_in, true});
  if (frame.position().playing) return;
  started_playing_ = true;
  frame.perform(action::Play{Beats()});
}

void Tryout::try_out(Frame& frame, Shelf shelf, const BrowserItem& item) {
  if (item.preset != nullptr && !item.preset->problem.empty()) {
    frame.refusal = item.preset->problem.substr(0, item.preset->problem.find('\n'));
    return;
  }
  if (shelf == Shelf::songs) {
    try_song(frame, item);
    return;
  }
  if (edits_) frame.ask(request::Undo{gesture_});
  begin_edit(frame);
  const std::optional<TrackId> track = adds_tracks ? std::nullopt : frame.selection.track;
  if (item.preset == nullptr) {
    frame.ask(request::LoadSample{item.path, track, gesture_});
  } else if (shelf == Shelf::kits) {
    frame.ask(request::Change{edit::SetKit{std::make_shared<Song>(item.preset->song), adds_tracks},
                              gesture_});
  } else if (!item.preset->song.tracks.empty()) {
    frame.ask(request::Change{edit::SetSound{track, item.preset->song.tracks[0]}, gesture_});
  }
}

void Tryout::mutate(Frame& frame, double share) {
  if (!frame.selection.track) return;
  begin_edit(frame);
  frame.ask(request::Change{edit::Mutate{*frame.selection.track, share, std::random_device()()},
                            gesture_});
}

}  // namespace hexdrum::ui
