#pragma once

#include "ui/roll/roll_pointer.hpp"

namespace hexdrum::ui {

/// The Keys tab: the selected track's line as notes, in line with the grid above, beside its text.
class PianoRoll {
 public:
  /// `body` has the window's whole width. `line` is the track's, or the draft of it that is being
  /// typed. Returns true when the text is clicked.
  bool draw(Frame& frame, Rect heading, Rect body, const Track& track, const Line& line);

 private:
  void bring_notes_into_view(Roll& roll);

  RollState state_;
  RollPointer pointer_;
  /// As of the last frame.
  LineAddress address_;
  Line line_;
};

}  // namespace hexdrum::ui
