#pragma once

#include <span>

#include "engine/audio_thread/engine.hpp"

namespace hexdrum {

/// MIDI ports that are served in the same callback as the sound, as JACK's are, so that each
/// message keeps its frame. Both calls come on the audio thread, once for a buffer.
class CallbackMidi {
 public:
  CallbackMidi() = default;
  CallbackMidi(const CallbackMidi&) = delete;
  CallbackMidi& operator=(const CallbackMidi&) = delete;
  virtual ~CallbackMidi() = default;

  /// Before the engine runs. Puts the buffer's messages in the MidiInbox.
  virtual void read(BufferTime time) = 0;
  /// After it has run. These messages do not go to the MidiOutbox.
  virtual void write(std::span<const FramedMidi> messages) = 0;
};

}  // namespace hexdrum
