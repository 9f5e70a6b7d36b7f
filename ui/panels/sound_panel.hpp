#pragma once

#include "ui/widgets/knob.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {

/// The selected track's sound: its voice and options, its waveform and its knobs.
class SoundPanel {
 public:
  void draw(Frame& frame, Rect box);

 private:
  KnobTurner knobs_;
  WaveformScope waveform_;
  std::optional<TrackId> watched_;
};

}  // namespace hexdrum::ui
