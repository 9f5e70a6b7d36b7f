#pragma once

#include <memory>
#include <vector>
#include "engine/song/waveform.hpp"
#include "engine/voices/sample_cuts.hpp"
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// A track's whole recording, with handles for its start, end and loop. A click picks a slice.
class SampleEditor {
 public:
  /// The track must have a recording.
  void draw(Frame& frame, Rect box, const Track& track);

 private:
  void paint_wave(const Frame& frame, Rect box, const Track& track, const SampleCuts& cuts);

  /// The recording that `columns_` was worked out from.
  std::shared_ptr<const Sample> measured_;
  std::vector<Waveform::Column> columns_;
};

}  // namespace hexdrum::ui
