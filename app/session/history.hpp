#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "engine/song/song.hpp"

namespace hexdrum {

/// The song, with the ones before it and after it for undo and redo.
class History {
 public:
  explicit History(Song song) : now_(std::make_shared<const Song>(std::move(song))) {}

  [[nodiscard]] const SongPointer& song() const { return now_; }
  /// Changes in a row that share a `gesture` other than 0 are undone together.
  void change(Song song, std::uint64_t gesture = 0);

  [[nodiscard]] bool can_undo() const { return !past_.empty(); }
  [[nodiscard]] bool can_redo() const { return !future_.empty(); }
  /// With a gesture, only if that was the last.
  void undo(std::uint64_t gesture = 0);
  void redo();

 private:
  std::deque<SongPointer> past_;
  SongPointer now_;
  std::vector<SongPointer> future_;
  std::uint64_t gesture_ = 0;
};

}  // namespace hexdrum
