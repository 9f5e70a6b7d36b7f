#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "app/callback/midi_inbox.hpp"

namespace hexdrum {

/// An open MIDI port. Destroying one can hang if its server has.
class MidiPort {
 public:
  MidiPort() = default;
  MidiPort(const MidiPort&) = delete;
  MidiPort& operator=(const MidiPort&) = delete;
  virtual ~MidiPort() = default;

  /// The keeping thread. False if it has lost its connection, though its name may still be listed.
  virtual bool still_connected() { return true; }

  /// Any thread, for an output.
  virtual void set_switches(PortSwitches switches) { switches_ = switches; }
  [[nodiscard]] PortSwitches switches() const { return switches_; }

  /// The rest is for an output, on the sending thread. This sends at once, and may spin or make a
  /// system call.
  virtual void send(std::span<const std::uint8_t> /*bytes*/) {}
  /// A port that can keep time itself takes each message here as soon as it is known, with its
  /// deadline in `seconds`, and ignores `send`. The message was made `notice_seconds` before that
  /// at least. Such a port ends its own notes when it closes, or is given MidiKind::port_lost.
  virtual void schedule(const MidiMessage& /*message*/, double /*notice_seconds*/) {}

 private:
  std::atomic<PortSwitches> switches_;
};

/// A connection to a MIDI system, or a stand-in for a test, for the keeping thread. Ports go by
/// name, because their numbers shift. An empty name makes a virtual port that other programs can
/// connect to.
class MidiSystem {
 public:
  MidiSystem() = default;
  MidiSystem(const MidiSystem&) = delete;
  MidiSystem& operator=(const MidiSystem&) = delete;
  virtual ~MidiSystem() = default;

  [[nodiscard]] virtual std::string api() const = 0;
  [[nodiscard]] virtual bool has_virtual_ports() const { return true; }
  /// Called several times a second. False once its server has gone, and every port with it.
  virtual bool maintain() = 0;

  virtual std::vector<std::string> inputs() = 0;
  virtual std::vector<std::string> outputs() = 0;
  /// Both return null if that fails. A port may outlive its system.
  virtual std::unique_ptr<MidiPort> open_input(const std::string& name,
                                               std::shared_ptr<MidiInbox::Entrance> entrance) = 0;
  virtual std::unique_ptr<MidiPort> open_output(const std::string& name) = 0;
};

/// Connects to the named system, or with no name to the best there is. Null if it is not running.
using ConnectMidi = std::function<std::unique_ptr<MidiSystem>(const std::string& api)>;

/// A ConnectMidi for every system of this build.
std::unique_ptr<MidiSystem> connect_midi(const std::string& api);
/// In the order in which they are tried.
std::vector<std::string> midi_api_names();

}  // namespace hexdrum
