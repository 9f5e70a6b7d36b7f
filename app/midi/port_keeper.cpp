#include "app/midi/port_keeper.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "app/platform/system.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

PortKeeper::PortKeeper(ConnectMidi connect, std::shared_ptr<MidiInbox> inbox,
                       MidiChoice first_choice)
    : choice(std::move(first_choice)), connect_(std::move(connect)), inbox_(std::move(inbox)) {}

/// The steady clock stands still in sleep and the wall clock does not. A USB device comes back
/// from sleep under its old name, but without its connections.
bool PortKeeper::has_slept() {
  const std::chrono::duration<double> wall = std::chrono::system_clock::now().time_since_epoch();
  const double ahead_seconds = wall.count() - steady_seconds();
  return std::abs(ahead_seconds - std::exchange(wall_ahead_seconds_, ahead_seconds)) > 2;
}

std::shared_ptr<MidiPort> PortKeeper::open_input(const std::string& name) {
  const auto entrance = inbox_->open();
  if (!entrance) return nullptr;
  std::shared_ptr<MidiPort> port =
      system_->open_input(name, [entrance](std::span<const std::uint8_t> packet) {
        entrance->receive(packet, steady_seconds());
      });
  if (port) entrances_[name] = entrance;
  return port;
}

void PortKeeper::disconnect() {
  outputs.set({});
  // Closing the ports may hang, and their keys must not stay down meanwhile.
  for (const auto& [name, entrance] : std::exchange(entrances_, {})) entrance->close();
  finish_or_abandon([system = std::move(system_), in = std::exchange(open_inputs_, {}),
                     out = std::exchange(open_outputs_, {})]() mutable {
    in.clear();
    out.clear();
    system.reset();
  });
}

template <class Open>
std::vector<MidiPortState> PortKeeper::keep(Ports& ports, const std::vector<std::string>& present,
                                            const std::vector<std::string>& wanted, Open open) {
  const auto is_wanted = [&](const std::string& name) {
    return std::ranges::any_of(
        wanted, [&](const std::string& part) { return names_port(part, name, present); });
  };
  std::erase_if(ports, [&](const auto& port) {
    const std::string& name = port.first;
    return !name.empty() && (std::ranges::count(present, name) == 0 || !is_wanted(name) ||
                             !system_->still_connected(name));
  });
  const auto keep_open = [&](const std::string& name) {
    if (ports.contains(name)) return;
    if (std::shared_ptr<MidiPort> port = open(name)) ports[name] = std::move(port);
  };
  keep_open("");

  std::vector<MidiPortState> states;
  for (const std::string& name : present) {
    if (is_wanted(name)) keep_open(name);
    states.push_back({name, true, ports.contains(name)});
  }
  for (const std::string& part : wanted) {
    const auto matches = [&](const std::string& name) { return names_port(part, name, present); };
    if (std::ranges::none_of(present, matches)) states.push_back({part, false, false});
  }
  return states;
}

void PortKeeper::keep_connected() {
  const MidiChoice wanted = choice.get();
  const bool slept = has_slept();
  if (system_ && (slept || !system_->alive() || wanted.api != connected_for_api_)) {
    // Connecting waits a turn, so that RtAudio can close its own client of a dead JACK server
    // first.
    disconnect();
    state.set({.looked = true});
    return;
  }
  if (!system_) system_ = connect_(connected_for_api_ = wanted.api);
  if (!system_) {
    state.set({.looked = true});
    return;
  }

  MidiState now{true, system_->api(), system_->resolution_seconds()};
  now.inputs = keep(open_inputs_, system_->inputs(), wanted.inputs,
                    [&](const std::string& name) { return open_input(name); });
  std::erase_if(entrances_, [&](const auto& one) { return !open_inputs_.contains(one.first); });
  now.outputs = keep(open_outputs_, system_->outputs(), wanted.outputs,
                     [&](const std::string& name) { return system_->open_output(name); });

  MidiOutputs ports;
  for (const auto& [name, port] : open_outputs_) ports.push_back(port);
  outputs.set(std::move(ports));
  state.set(std::move(now));
}

}  // namespace hexdrum
