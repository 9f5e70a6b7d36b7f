#pragma once

#include "ui/panels/panel.hpp"
#include "ui/widgets/sample_editor.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {

/// The selected track's sound: its voice and options, its waveform and its knobs.
class SoundTab {
 public:
  void draw(Frame& frame, const PanelParts& parts, std::size_t index);

 private:
  void draw_heading(Frame& frame, Rect heading, const Track& track);
  void draw_presets(Frame& frame, Rect& heading, const Track& track);
  void draw_scope(Frame& frame, Rect box, std::size_t index);

  KnobTurner knobs_;
  WaveformScope waveform_;
  SampleEditor sample_;
  std::size_t modulator_ = 0;
  std::optional<TrackId> watched_;
  /// The preset that the arrows last gave to each track.
  std::map<TrackId, std::filesystem::path> stepped_to_;
};

}  // namespace hexdrum::ui
