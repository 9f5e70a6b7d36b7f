#include "engine/instrument/loaded_song.hpp"

#include "engine/song/merge.hpp"

namespace hexdrum {
namespace {

/// The base of a merge between songs that have no past in common.
SongPointer no_song() {
  Song song;
  song.patterns.clear();
  return std::make_shared<const Song>(std::move(song));
}

}  // namespace

LoadedSong::LoadedSong(const request::OpenedSong& opened)
    : history(PerformanceLayer::without_performance(opened.song)),
      saved_(opened.unsaved ? nullptr : history.song()),
      document_{.on_disk = opened.unsaved ? no_song() : std::make_shared<const Song>(opened.song),
                .path = opened.path,
                .opening = opened.opening,
                .demo = opened.demo} {
  layer.take_changes(*history.song(), opened.song);
  update_document();
}

void LoadedSong::update_document() {
  document_.edited = history.song();
  document_.song = std::make_shared<const Song>(layer.over(*history.song()));
  document_.modified = !saved_ || *history.song() != *saved_;
  document_.can_undo = history.can_undo();
  document_.can_redo = history.can_redo();
}

void LoadedSong::mark_saved(const request::MarkSaved& saved) {
  saved_ = saved.document.edited;
  document_.on_disk = saved.document.song;
  document_.path = saved.path;
  document_.modified = *history.song() != *saved_;
}

SongPointer LoadedSong::take_outside_save(Song theirs) {
  const SongPointer before = document_.song;
  const Song& on_disk = *document_.on_disk;
  const Song& last_edits = saved_ ? *saved_ : on_disk;
  adopt_ids(theirs, on_disk, *before);
  // The file has knobs where the morph had put them when it was saved. Those that the other program
  // left alone are no edit of its own.
  Song their_edits =
      PerformanceLayer::without_performance(merge_songs(on_disk, last_edits, theirs).song);
  Merged merged = merge_songs(last_edits, *history.song(), their_edits);

  history.change(std::move(merged.song));
  layer.take_changes(on_disk, theirs);
  saved_ = std::make_shared<const Song>(std::move(their_edits));
  document_.on_disk = std::make_shared<const Song>(std::move(theirs));
  update_document();
  return merged.conflicted ? before : nullptr;
}

}  // namespace hexdrum
