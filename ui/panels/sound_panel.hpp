#pragma once

#include "ui/panels/panel.hpp"
#include "ui/widgets/knob.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {

/// The selected track's sound: its voice and options, its waveform and its knobs.
class SoundPanel {
 public:
  /// Returns true when the browser is asked for.
  bool draw(Frame& frame, const PanelParts& parts, std::size_t index);

 private:
  bool draw_heading(Frame& frame, Rect heading, const Track& track);

  bool effects_ = false;
  KnobTurner knobs_;
  WaveformScope waveform_;
  std::optional<TrackId> watched_;
};

}  // namespace hexdrum::ui
