#pragma once

#include "ui/panels/panel.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {

Colour group_colour(Group group);

/// The knobs of the buses and the master, and the spectrum of one of them.
class EffectsTab {
 public:
  void draw(Frame& frame, PanelParts parts);

 private:
  void draw_heading(Frame& frame, Rect heading);

  Group spectrum_group_ = Group::master;
  KnobTurner knobs_;
  SpectrumScope spectrum_;
};

}  // namespace hexdrum::ui
