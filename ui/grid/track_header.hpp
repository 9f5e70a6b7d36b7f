#pragma once

#include <optional>

#include "ui/grid/row.hpp"
#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {

/// The left end of each row: a track's name, meter, mute and solo, or a lane's name.
class TrackHeaders {
 public:
  void draw(Frame& frame, Rect box, Row& row);

  /// The track that is being dragged to another place.
  [[nodiscard]] std::optional<TrackId> dragged() const { return dragged_; }
  void begin_frame() { dragged_.reset(); }

 private:
  void draw_name(Frame& frame, Rect box, Row& row);
  void menu_items(Frame& frame, Row& row);
  void rename(const Track& track);

  std::optional<TrackId> renamed_;
  Entry name_;
  std::optional<TrackId> dragged_;
};

}  // namespace hexdrum::ui
