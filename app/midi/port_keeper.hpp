#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "app/callback/midi_inbox.hpp"
#include "app/midi/ports.hpp"
#include "app/platform/guarded.hpp"
#include "engine/instrument/devices.hpp"

namespace hexdrum {

using MidiOutputs = std::vector<std::shared_ptr<MidiPort>>;

/// Keeps the chosen ports connected: as they appear, after they are unplugged, and after their
/// server has been away. There is no notice of any of that, so it polls.
class PortKeeper {
 public:
  PortKeeper(ConnectMidi connect, std::shared_ptr<MidiInbox> inbox, MidiChoice first_choice);
  PortKeeper(const PortKeeper&) = delete;
  PortKeeper& operator=(const PortKeeper&) = delete;
  /// Does not wait long for a server that has stalled.
  ~PortKeeper() { disconnect(); }

  /// Call it a few times a second, from a thread that may block.
  void keep_connected();

  /// For any thread.
  Guarded<MidiChoice> choice;
  Guarded<MidiState> state;
  Guarded<MidiOutputs> outputs;

 private:
  /// By name. The virtual port's is empty.
  using Ports = std::map<std::string, std::shared_ptr<MidiPort>>;

  void close_retired();
  void disconnect();
  template <class Open>
  std::vector<MidiPortState> keep(Ports& ports, const std::vector<std::string>& present,
                                  const std::vector<std::string>& wanted, Open open);
  std::shared_ptr<MidiPort> open_input(const std::string& name);

  ConnectMidi connect_;
  std::shared_ptr<MidiInbox> inbox_;
  std::shared_ptr<MidiSystem> system_;
  std::string connected_for_api_;
  Ports open_inputs_;
  Ports open_outputs_;
  /// By the names of `open_inputs_`.
  std::map<std::string, std::shared_ptr<MidiInbox::Entrance>> entrances_;
  /// Outputs that are no longer wanted. They are closed here once the sending thread has let go of
  /// them, because closing takes a while.
  MidiOutputs retired_;
};

}  // namespace hexdrum
