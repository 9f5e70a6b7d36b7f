#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "app/callback/midi_inbox.hpp"
#include "app/jack/library.hpp"
#include "app/midi/unfinished.hpp"
#include "engine/base/fixed_vector.hpp"

/// What JACK's thread does with each of our MIDI ports. All of it is real-time safe.
///
/// A program in the same graph works on the same cycle as we do, so its message on a frame belongs
/// with the sound on that frame, which is yet to be heard. A device's message was played a capture
/// latency before its frame, and one for a device leaves a playback latency after it.
namespace hexdrum {

struct JackCycle {
  jack_nframes_t frames = 0;
  double rate_hz = 0;
  /// The frames of all cycles before.
  std::int64_t first_frame = 0;
  /// When it was due, on the steady clock, and how long after that its sound is heard.
  double due_seconds = 0;
  double sound_latency_seconds = 0;
};

class JackMidiPort {
 public:
  explicit JackMidiPort(jack_port_t* port) : port_(port) {}

  [[nodiscard]] jack_port_t* port() const { return port_; }
  /// Any thread. Nothing if no device is at the other end.
  void set_hardware_latency(std::optional<jack_nframes_t> frames) {
    hardware_frames_ = frames ? std::int64_t{*frames} : -1;
  }

 protected:
  [[nodiscard]] std::optional<double> hardware_latency_seconds(const JackCycle& cycle) const;

 private:
  jack_port_t* port_;
  std::atomic<std::int64_t> hardware_frames_{-1};
};

class JackMidiInput : public JackMidiPort {
 public:
  JackMidiInput(jack_port_t* port, std::shared_ptr<MidiInbox::Entrance> entrance)
      : JackMidiPort(port), entrance_(std::move(entrance)) {}

  void read(const JackCycle& cycle, bool engine_runs_in_it);
  MidiInbox::Entrance& entrance() { return *entrance_; }

 private:
  std::shared_ptr<MidiInbox::Entrance> entrance_;
};

class JackMidiOutput : public JackMidiPort {
 public:
  using JackMidiPort::JackMidiPort;

  /// Once in every cycle, with the engine's messages if it ran in this one.
  void write(const JackCycle& cycle, std::span<const FramedMidi> from_engine);

  /// The sending thread, for when the engine runs elsewhere: as MidiPort::schedule.
  void schedule(const MidiMessage& message, double notice_seconds);
  /// Any thread. The next cycle ends its notes and its follower, and later ones send nothing.
  void finish() { finishing_ = true; }
  /// Any thread. Nothing is sent until this is first called.
  void set_switches(PortSwitches switches) { switches_ = switches; }

 private:
  struct Scheduled {
    MidiMessage message;
    double notice_seconds = 0;
  };
  struct Waiting {
    MidiMessage message;
    std::int64_t frame = 0;
  };

  void take_scheduled(const JackCycle& cycle);
  void wait(const MidiMessage& message, std::int64_t frame);

  Queue<Scheduled> scheduled_{1024};
  std::atomic<bool> overflowed_{false};
  std::atomic<bool> finishing_{false};
  std::atomic<PortSwitches> switches_{PortSwitches{false, false, false, false}};
  /// In order of their frames.
  FixedVector<Waiting, 2048> waiting_;
  /// Added to the deadlines of scheduled messages, which might otherwise miss their cycle.
  double delay_seconds_ = 0;
  Unfinished unfinished_;
};

}  // namespace hexdrum
