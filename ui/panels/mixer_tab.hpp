#pragma once

#include "ui/panels/panel.hpp"
#include "ui/widgets/wheel_steps.hpp"

namespace hexdrum::ui {

/// A strip for each track, and then for each bus and the master.
class MixerTab {
 public:
  void draw(Frame& frame, PanelParts parts);

 private:
  void draw_track(Frame& frame, Rect box, std::size_t index);
  void draw_group(Frame& frame, Rect box, Group group);
  void draw_level(Frame& frame, Rect box, Rect value_box, KnobAddress knob, float peak,
                  Colour colour);
  void scroll(Frame& frame, PanelParts parts, std::size_t room);

  KnobTurner knobs_;
  std::size_t first_shown_ = 0;
  std::optional<TrackId> followed_;
  WheelSteps wheel_;
};

}  // namespace hexdrum::ui
