#pragma once

#include <optional>

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// A pad for each pattern. A click launches it, and Shift-click only shows it.
class PatternPads {
 public:
  void draw(Frame& frame, Rect box);
  void rename(const Pattern& pattern);

 private:
  void draw_pad(Frame& frame, Rect box, const Pattern& pattern);
  void draw_pad_menu(Frame& frame, Rect box, const Pattern& pattern);

  std::size_t first_shown_ = 0;
  std::optional<PatternId> followed_;
  /// To notice a pattern being added, and show it.
  std::optional<std::size_t> count_;
  PatternId renamed_{};
  Entry name_;
  /// The present press has moved a pad, so letting go does not launch it.
  bool dragged_ = false;
};

}  // namespace hexdrum::ui
