#pragma once

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The songs of the set, to cue, add, move and remove. After them come any that were left with
/// unsaved edits and are not in it.
class SetPanel {
 public:
  void draw(Frame& frame, Rect heading, Rect body);

 private:
  void draw_song(Frame& frame, Rect box, std::size_t place);

  /// The place in the set that a song is being dragged to.
  std::optional<std::size_t> dragged_to_;
};

/// For the top bar: where the set has got to, and a pad for its next song. It takes its place from
/// the right of `bar`, if there is a set.
void draw_next_song(Frame& frame, Rect& bar);

}  // namespace hexdrum::ui
