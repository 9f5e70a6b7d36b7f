#pragma once

#include "ui/panels/panel.hpp"
#include "ui/widgets/knob.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {

/// A bus or the master: its spectrum and its knobs.
class BusPanel {
 public:
  void draw(Frame& frame, PanelParts parts);

 private:
  Group shown_ = Group::shimmer;
  KnobTurner knobs_;
  SpectrumScope spectrum_;
};

}  // namespace hexdrum::ui
