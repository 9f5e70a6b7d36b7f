#include "app/midi/port_keeper.hpp"

#include <algorithm>
#include <utility>

#include "app/platform/system.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

PortKeeper::PortKeeper(ConnectMidi connect, std::shared_ptr<MidiInbox> inbox,
                       MidiChoice first_choice)
    : choice(std::move(first_choice)), connect_(std::move(connect)), inbox_(std::move(inbox)) {}

std::shared_ptr<MidiPort> PortKeeper::open_input(const std::string& name) {
  const auto entrance = inbox_->open();
  if (!entrance) return nullptr;
  entrance->set_switches(choice.get().switches_in(name));
  std::shared_ptr<MidiPort> port = system_->open_input(name, entrance);
  if (port) entrances_[name] = entrance;
  return port;
}

void PortKeeper::disconnect() {
  outputs.set({});
  // Closing the ports may hang, and their keys must not stay down meanwhile.
  for (const auto& [name, entrance] : std::exchange(entrances_, {})) entrance->close();
  for (auto& [name, port] : std::exchange(open_outputs_, {})) retired_.push_back(std::move(port));
  finish_or_abandon([system = std::move(system_), in = std::exchange(open_inputs_, {}),
                     out = std::exchange(retired_, {})]() mutable {
    for (auto& port : out) {
      while (port.use_count() > 1) sleep_seconds(0.002);
      port.reset();
    }
    in.clear();
    system.reset();
  });
}

void PortKeeper::close_retired() {
  std::erase_if(retired_, [](const auto& port) { return port.use_count() == 1; });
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
    const bool unwanted =
        !name.empty() && (std::ranges::count(present, name) == 0 || !is_wanted(name));
    return unwanted || !port.second->still_connected();
  });
  const auto keep_open = [&](const std::string& name) {
    if (ports.contains(name)) return;
    if (std::shared_ptr<MidiPort> port = open(name)) ports[name] = std::move(port);
  };
  if (system_->has_virtual_ports()) keep_open("");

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
  close_retired();
  if (system_ && (wanted.api != connected_for_api_ || !system_->maintain())) {
    state.set({.looked = true});
    disconnect();
  }
  if (!system_) system_ = connect_(connected_for_api_ = wanted.api);
  if (!system_) {
    state.set({.looked = true});
    return;
  }

  MidiState now{
      .looked = true, .api = system_->api(), .has_virtual_ports = system_->has_virtual_ports()};
  now.inputs = keep(open_inputs_, system_->inputs(), wanted.inputs,
                    [&](const std::string& name) { return open_input(name); });
  std::erase_if(entrances_, [&](const auto& one) { return !open_inputs_.contains(one.first); });
  now.outputs = keep(open_outputs_, system_->outputs(), wanted.outputs,
                     [&](const std::string& name) { return system_->open_output(name); });

  for (const auto& [name, entrance] : entrances_) entrance->set_switches(wanted.switches_in(name));
  MidiOutputs ports;
  for (const auto& [name, port] : open_outputs_) {
    port->set_switches(wanted.switches_out(name));
    ports.push_back(port);
    if (wanted.switches_out(name).controls) now.controller_outputs.push_back(name);
  }
  for (auto& port : outputs.get()) {
    if (std::ranges::count(ports, port) == 0) retired_.push_back(std::move(port));
  }
  outputs.set(std::move(ports));
  state.set(std::move(now));
}

}  // namespace hexdrum
