#pragma once

#include <atomic>

#include "engine/base/midi.hpp"
#include "engine/queues/queue.hpp"

namespace hexdrum {

/// Where the audio callback leaves MIDI for the thread that sends it, each message with its
/// deadline in `seconds`.
struct MidiOutbox {
  Queue<MidiMessage> messages{4096};
  /// Raised when a message found no room.
  std::atomic<bool> overflowed{false};
};

}  // namespace hexdrum
