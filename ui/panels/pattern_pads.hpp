#pragma once

#include <optional>

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// A pad for each pattern. A click launches it on the next bar, and Shift-click only shows it.
class PatternPads {
 public:
  void draw(Frame& frame, Rect box);

 private:
  void draw_pad(Frame& frame, Rect box, const Pattern& pattern);

  std::size_t first_shown_ = 0;
  std::optional<PatternId> followed_;
  std::size_t count_before_adding_ = 0;
  std::optional<PatternId> renamed_;
  Entry name_;
};

}  // namespace hexdrum::ui
