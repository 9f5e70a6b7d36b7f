#pragma once

#include "engine/song/clipping.hpp"
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The desktop's clipboard as a line. Throws LineError.
Line pasted_line();

/// Copies the selected row, the bar that is shown or the pattern, and pastes it into any song that
/// this window opens. The text goes to the desktop's clipboard too, and a line from there can be
/// pasted.
class Clipboard {
 public:
  /// Returns what to tell the user.
  std::string copy(Frame& frame, Clipping::Kind kind);
  void paste(Frame& frame) const;

 private:
  std::optional<Clipping> clipping_;
  /// What the desktop's clipboard held after the copy.
  std::string text_;
};

}  // namespace hexdrum::ui
