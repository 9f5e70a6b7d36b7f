#pragma once

#include "ui/browser/shelves.hpp"
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// Puts what is chosen in the browser straight into the song, so that it is heard in place and in
/// time. Each takes the place of the last, and they are one undo together.
class Tryout {
 public:
  /// Call it once a frame, before the others.
  void update(Frame& frame);
  void try_out(Frame& frame, Shelf shelf, const BrowserItem& item);
  void mutate(Frame& frame, double share);
  /// Ends the tryout, keeping what was last tried or putting back what was there before.
  void end(Frame& frame, bool keeps);
  [[nodiscard]] bool under_way() const { return edits_ || plays_songs_; }

  /// A sound or a sample gets a new track, and a kit brings all of its own.
  bool adds_tracks = false;

 private:
  void begin_edit(Frame& frame);
  void try_song(Frame& frame, const BrowserItem& item);

  Gesture gesture_{Gesture::Source::browser};
  bool edits_ = false;
  bool plays_songs_ = false;
  bool started_playing_ = false;
  /// The track is to be sounded in the next frame, by when the song has the new sound.
  bool audition_pending_ = false;
  /// The track that sounds are being tried on.
  std::optional<TrackId> track_;
};

}  // namespace hexdrum::ui
