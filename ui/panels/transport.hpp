#pragma once

#include "ui/widgets/knob.hpp"

namespace hexdrum::ui {

/// Play, tempo, swing, position and clock.
class Transport {
 public:
  /// Takes what it needs from the left of `bar`. Returns true when the clock is clicked.
  bool draw(Frame& frame, Rect& bar);

 private:
  KnobTurner knobs_;
};

/// The master's meters, and how hard the limiter is working.
void draw_master_meters(Frame& frame, Rect box);

}  // namespace hexdrum::ui
