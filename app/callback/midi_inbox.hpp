#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <span>
#include <variant>

#include "app/platform/activity.hpp"
#include "engine/base/midi.hpp"
#include "engine/base/realtime.hpp"
#include "engine/queues/queue.hpp"

namespace hexdrum {

/// Where MIDI that arrives on other threads waits for the audio callback. Each port has a queue of
/// its own, so a flood on one cannot crowd out another.
class MidiInbox {
 public:
  /// What places a message in the sound: the time at which it arrived, on the steady clock, or for
  /// a port that is served in the audio callback, its frame in the buffer about to be filled.
  struct AtSeconds {
    double seconds;
  };
  struct OnFrame {
    std::size_t frame;
  };
  using Arrival = std::variant<AtSeconds, OnFrame>;

 private:
  struct Arrived {
    MidiMessage message;
    Arrival arrival;
  };
  struct Lane {
    Queue<Arrived> messages{512};
    std::atomic<bool> taken{false};
    std::atomic<bool> lost{false};
  };
  using Lanes = std::array<Lane, max_midi_inputs>;

 public:
  /// One open input port's way in. It may outlive the inbox.
  class Entrance {
   public:
    Entrance(std::shared_ptr<Lanes> lanes, MidiPortId port, std::shared_ptr<Activity> activity)
        : lanes_(std::move(lanes)), port_(port), activity_(std::move(activity)) {}
    Entrance(const Entrance&) = delete;
    Entrance& operator=(const Entrance&) = delete;
    ~Entrance();

    /// The port's own thread. A packet that was played at `seconds` on the steady clock.
    void receive(std::span<const std::uint8_t> packet, double seconds,
                 Arrival arrival) noexcept HEXDRUM_REALTIME;
    /// The same, for one that arrived as it was played.
    void receive(std::span<const std::uint8_t> packet, double seconds) noexcept HEXDRUM_REALTIME {
      receive(packet, seconds, AtSeconds{seconds});
    }
    /// Any thread but the audio thread. Wakes those that work the controls, and send MIDI on.
    void note_activity() { activity_->note(); }
    /// Any thread. Lets go of whatever the port holds down, and takes nothing more from it.
    void close();
    /// Any thread. Each message carries them to the engine, which knows what it is for.
    void set_switches(PortSwitches switches) { switches_ = switches; }
    [[nodiscard]] MidiPortId port() const { return port_; }

   private:
    Lane& lane() { return (*lanes_)[static_cast<std::size_t>(port_)]; }

    std::shared_ptr<Lanes> lanes_;
    MidiPortId port_;
    std::shared_ptr<Activity> activity_;
    std::atomic<PortSwitches> switches_;
    std::atomic<bool> closed_{false};
  };

  explicit MidiInbox(std::shared_ptr<Activity> activity = std::make_shared<Activity>())
      : activity_(std::move(activity)) {}

  /// Any thread but the audio thread. Null if `max_midi_inputs` are open already.
  std::shared_ptr<Entrance> open();

  /// Audio thread. Adds what has arrived. A message that arrived at `first_seconds` gets frame 0,
  /// and later ones keep their distance from it, even past the end of the buffer.
  void collect(double first_seconds, double rate_hz, std::size_t frames, MidiBuffer& buffer);

 private:
  std::shared_ptr<Activity> activity_;
  std::shared_ptr<Lanes> lanes_ = std::make_shared<Lanes>();
  /// No lane from this one on has ever been taken.
  std::atomic<std::size_t> lanes_used_{0};
};

}  // namespace hexdrum
