#pragma once

#include "ui/frame/frame.hpp"
#include "ui/widgets/knob.hpp"

namespace hexdrum::ui {

/// One row of everything for the hands, in named groups: launching, holds, tempo, the snapshot,
/// recording and the morph.
class PerformanceStrip {
 public:
  void draw(Frame& frame, Rect box);

 private:
  void draw_morph(Frame& frame, Rect box);

  KnobTurner knobs_;
};

}  // namespace hexdrum::ui
