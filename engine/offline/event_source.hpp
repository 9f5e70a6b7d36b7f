#pragma once

#include <span>
#include "engine/mixer/mixer.hpp"
#include "engine/sequencer/event.hpp"

namespace hexdrum {

/// The events that a render gives the mixer, a block at a time.
class EventSource {
 public:
  struct Played {
    std::span<const Event> events;
    Pulse pulse;
    /// Whether the song still played as the block began.
    bool playing = true;
  };

  EventSource() = default;
  EventSource(const EventSource&) = delete;
  EventSource& operator=(const EventSource&) = delete;
  virtual ~EventSource() = default;

  /// The events last until the next call.
  virtual Played next_block() = 0;
  /// How far the last block began after the end of the last beat.
  [[nodiscard]] virtual double seconds_past_end() const = 0;
};

}  // namespace hexdrum
