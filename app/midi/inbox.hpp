#pragma once

#include <blockingconcurrentqueue.h>

#include <cstdint>
#include <memory>
#include <optional>

#include "app/midi/ports.hpp"
#include "app/platform/system.hpp"
#include "engine/base/midi.hpp"

namespace hexdrum {

struct Arrival {
  MidiMessage message;
  /// Tells one open port from another.
  std::uint32_t port = 0;
};

/// Where all the input ports' threads leave what arrives, stamped with the time, for one reader.
class MidiInbox : public std::enable_shared_from_this<MidiInbox> {
 public:
  /// What a newly opened port is to call.
  MidiSystem::Receive receiver(std::uint32_t port) {
    return [inbox = shared_from_this(), port](std::span<const std::uint8_t> packet) {
      for (const MidiMessage& message : parse_midi(packet, steady_seconds()))
        inbox->leave({message, port});
    };
  }

  /// In a flood, what is past the limit is dropped.
  void leave(const Arrival& arrival) {
    if (queue_.size_approx() < 8192) queue_.enqueue(arrival);
  }

  std::optional<Arrival> take(double patience_seconds) {
    Arrival arrival;
    return queue_.wait_dequeue_timed(arrival, static_cast<std::int64_t>(patience_seconds * 1e6))
               ? std::optional(arrival)
               : std::nullopt;
  }

 private:
  moodycamel::BlockingConcurrentQueue<Arrival> queue_;
};

}  // namespace hexdrum
