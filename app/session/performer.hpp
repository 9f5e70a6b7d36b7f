#pragma once

#include "app/session/editor.hpp"
#include "app/session/monitor.hpp"

namespace hexdrum {

/// What pressing a control does, whether the press came from the pointer, a key or MIDI. Any thread
/// but the audio thread may call it.
class Performer {
 public:
  Performer(Editor& editor, Monitor& monitor) : editor_(editor), monitor_(monitor) {}

  void press(const Control& control, bool down);

 private:
  void press(Button button);
  void flip(TrackSwitch toggle);

  Editor& editor_;
  Monitor& monitor_;
};

}  // namespace hexdrum
