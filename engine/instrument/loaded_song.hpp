#pragma once

#include "engine/instrument/history.hpp"
#include "engine/instrument/performance_layer.hpp"
#include "engine/instrument/request.hpp"
#include "engine/instrument/view.hpp"

namespace hexdrum {

/// One open song: its undo, the performance that lies over it, and how it stands to its file.
class LoadedSong {
 public:
  explicit LoadedSong(const request::OpenedSong& opened);

  void mark_saved(const request::MarkSaved& saved);
  /// Returns the song as it was, if some of its edits had to give way.
  SongPointer take_outside_save(Song theirs);

  /// Call it after changing `history` or `layer`.
  void update_document();
  [[nodiscard]] const Document& document() const { return document_; }

  History history;
  PerformanceLayer layer;

 private:
  /// The edited song that goes with `document_.on_disk`. Null if the file has some other song.
  SongPointer saved_;
  Document document_;
};

}  // namespace hexdrum
