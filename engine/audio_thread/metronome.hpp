#pragma once

#include <cstdint>
#include <optional>

#include "engine/dsp/block.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

/// A click on every beat, higher on the bar. It always counts in, and goes on only if it is on.
/// It joins the sound after the master, so it is in no recording and ducks nothing.
class Metronome {
 public:
  void set_on(bool on) {
    on_ = on;
    run_.reset();
  }
  /// The next block, if there is any sound in it. `delay_frames` is how late the mix is.
  std::optional<Block> next(const Playback& playback, std::size_t delay_frames);

 private:
  bool on_ = false;
  /// The run of the transport that `last_beat_` belongs to.
  std::optional<std::uint32_t> run_;
  double last_beat_ = 0;
  double click_frame_ = -never;
  float click_hz_ = 0;
};

}  // namespace hexdrum
