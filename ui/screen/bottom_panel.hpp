#pragma once

#include "ui/grid/grid.hpp"
#include "ui/panels/bus_panel.hpp"
#include "ui/panels/sound_panel.hpp"
#include "ui/roll/piano_roll.hpp"

namespace hexdrum::ui {

/// The tabs at the foot of the window: Sound, Keys and Effects.
class BottomPanel {
 public:
  /// Takes its place from the foot of `box`.
  Rect cut_from(const Frame& frame, Rect& box) const;
  /// Returns true when the browser is asked for.
  bool draw(Frame& frame, Rect box, Grid& grid);
  /// `tab` is one of the three buttons that show one. The one that is open folds the panel away.
  void show(Button tab, Selection& selection);

 private:
  void draw_tabs(Frame& frame, Rect& heading) const;
  void draw_grip(Frame& frame, Rect box);

  Button tab_ = Button::show_sound;
  bool folded_ = false;
  /// In layout units, by which the user has dragged the piano roll, and the other tabs, taller.
  float keys_extra_ = 0;
  float knobs_extra_ = 0;
  SoundPanel sound_;
  PianoRoll roll_;
  BusPanel buses_;
};

}  // namespace hexdrum::ui
