#pragma once

#include "ui/widgets/knob.hpp"

namespace hexdrum::ui {

/// Starts from the top, or stops.
void toggle_playing(Frame& frame);

/// Play, tempo, swing and position.
class Transport {
 public:
  /// Takes what it needs from the left of `bar`.
  void draw(Frame& frame, Rect& bar);

 private:
  KnobTurner knobs_;
};

/// The master's meters, and how hard the limiter is working.
void draw_master_meters(Frame& frame, Rect box);

}  // namespace hexdrum::ui
