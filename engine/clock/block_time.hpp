#pragma once

namespace hexdrum {

/// When a block is being made, and when its first frame is heard, on the clock that stamps MIDI.
struct BlockTime {
  double now_seconds = 0;
  double heard_seconds = 0;
};

}  // namespace hexdrum
