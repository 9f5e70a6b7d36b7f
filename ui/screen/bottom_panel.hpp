#pragma once

#include "ui/arrangement/song_tab.hpp"
#include "ui/grid/grid.hpp"
#include "ui/panels/effects_tab.hpp"
#include "ui/panels/mixer_tab.hpp"
#include "ui/panels/sound_tab.hpp"
#include "ui/roll/piano_roll.hpp"

namespace hexdrum::ui {

/// The tabs at the foot of the window: Sound, Keys, Mixer, Song and Effects.
class BottomPanel {
 public:
  /// Takes its place from the foot of `box`.
  Rect cut_from(const Frame& frame, Rect& box) const;
  void draw(Frame& frame, Rect box, Grid& grid);

  /// Opens the tab that the button stands for, or folds the panel away if that tab is open already.
  /// Other buttons are ignored.
  void answer(Button button, Selection& selection);
  void edit_chain(const Frame& frame);

 private:
  void draw_tabs(Frame& frame, Rect& heading) const;
  void draw_grip(Frame& frame, Rect box);
  void draw_roll(Frame& frame, Rect box, const PanelParts& parts, Grid& grid, const Track& track);

  Button tab_ = Button::show_sound;
  bool folded_ = false;
  /// In layout units, once the user has dragged the piano roll, or the other tabs, to a height.
  std::optional<float> keys_height_;
  std::optional<float> others_height_;

  SoundTab sound_;
  PianoRoll roll_;
  MixerTab mixer_;
  SongTab song_;
  EffectsTab effects_;
};

}  // namespace hexdrum::ui
