#pragma once

#include <set>
#include <string>

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// Trouble that must be seen but must not take the keys: each stands above the grid until it is
/// over, or is clicked away.
class Notices {
 public:
  /// Takes what it needs from the top of `box`.
  void draw(Frame& frame, Rect& box);

 private:
  std::set<std::string> dismissed_;
};

}  // namespace hexdrum::ui
