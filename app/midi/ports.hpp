#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace hexdrum {

/// An open MIDI port. Destroying one can hang if its server has.
class MidiPort {
 public:
  MidiPort() = default;
  MidiPort(const MidiPort&) = delete;
  MidiPort& operator=(const MidiPort&) = delete;
  virtual ~MidiPort() = default;

  /// Only for an output. It may spin or make a system call.
  virtual void send(std::span<const std::uint8_t> /*bytes*/) {}
};

/// A connection to a MIDI system: RtMidi, or a stand-in for a test. Ports go by name, because
/// their numbers shift. An empty name makes a virtual port that other programs can connect to.
class MidiSystem {
 public:
  /// Called on a thread of the port's own.
  using Receive = std::function<void(std::span<const std::uint8_t> packet)>;

  MidiSystem() = default;
  MidiSystem(const MidiSystem&) = delete;
  MidiSystem& operator=(const MidiSystem&) = delete;
  virtual ~MidiSystem() = default;

  [[nodiscard]] virtual std::string api() const = 0;
  /// False once its server has gone, and every port with it.
  virtual bool alive() = 0;
  /// What times are rounded to, or 0.
  virtual double resolution_seconds() = 0;
  /// False if a port that we opened has lost its connection, though its name is still listed.
  virtual bool still_connected(const std::string& name) = 0;

  virtual std::vector<std::string> inputs() = 0;
  virtual std::vector<std::string> outputs() = 0;
  /// Both return null if that fails.
  virtual std::unique_ptr<MidiPort> open_input(const std::string& name, Receive receive) = 0;
  virtual std::unique_ptr<MidiPort> open_output(const std::string& name) = 0;
};

/// Connects to the named system, or with no name to the best there is. Null if it is not running.
using ConnectMidi = std::function<std::unique_ptr<MidiSystem>(const std::string& api)>;

std::unique_ptr<MidiSystem> connect_rtmidi(const std::string& api);
/// In the order in which they are tried.
std::vector<std::string> midi_api_names();

}  // namespace hexdrum
