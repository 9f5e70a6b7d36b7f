#pragma once

#include "ui/widgets/knob.hpp"

namespace hexdrum::ui {

/// One row of everything for the hands: launching, the chain, holds, tempo, recording and morph.
class PerformanceStrip {
 public:
  void draw(Frame& frame, Rect box);
  void edit_chain(const Frame& frame);

 private:
  void draw_chain(Frame& frame, Rect box);
  void type_chain(Frame& frame, Rect box);

  KnobTurner knobs_;
  Entry chain_;
  /// What was typed with a mistake in it, for when the user comes back.
  std::optional<std::string> refused_chain_;
};

}  // namespace hexdrum::ui
