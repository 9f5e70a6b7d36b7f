#pragma once

#include <cstdint>

#include "ui/frame/geometry.hpp"
#include "ui/grid/row.hpp"

namespace hexdrum::ui {

/// Which page of a long line is shown: the playhead's, unless the user is working on another.
class Pages {
 public:
  /// Sets the row's page. It stays where it is while the user is `typing`.
  void choose_page(Row& row, bool typing);
  void turn_to(std::int64_t page);
  /// Keeps the page from turning with the playhead for a while.
  void hold(double seconds = usual_hold_seconds);
  /// A mark for each page, which a click turns to.
  void draw(Frame& frame, Rect box, const Row& row);

 private:
  static constexpr double usual_hold_seconds = 4;

  std::int64_t page_ = 0;
  double held_until_seconds_ = 0;
};

}  // namespace hexdrum::ui
