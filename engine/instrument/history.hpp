#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "engine/instrument/gesture.hpp"
#include "engine/song/song.hpp"

namespace hexdrum {

/// The song, with the ones before it and after it for undo and redo.
class History {
 public:
  explicit History(Song song) : now_(std::make_shared<const Song>(std::move(song))) {}

  [[nodiscard]] const SongPointer& song() const { return now_; }
  void change(Song song, Gesture gesture = {});

  [[nodiscard]] bool can_undo() const { return !past_.empty(); }
  [[nodiscard]] bool can_redo() const { return !future_.empty(); }
  /// With a gesture, only if that was the last.
  void undo(Gesture gesture = {});
  void redo();

 private:
  std::deque<SongPointer> past_;
  SongPointer now_;
  std::vector<SongPointer> future_;
  Gesture gesture_;
};

}  // namespace hexdrum
