#include "engine/instrument/devices.hpp"

#include <algorithm>
#include <sstream>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

std::optional<PortSwitches> chosen_switches(const std::map<std::string, PortSwitches>& chosen,
                                            const std::string& port) {
  if (const auto exact = chosen.find(port.empty() ? virtual_port : port); exact != chosen.end())
    return exact->second;
  for (const auto& [part, switches] : chosen) {
    if (part != virtual_port && !port.empty() && names_port(part, port, {})) return switches;
  }
  return std::nullopt;
}

}  // namespace

bool names_port(const std::string& part, const std::string& name,
                const std::vector<std::string>& present) {
  if (std::ranges::count(present, part) > 0) return part == name;
  // The whole name of an unplugged device does not pick its twin.
  if (name.starts_with(part + " #")) return false;
  // A loose match never picks one of our own ports, which would make a loop.
  return lower_case(name).find(lower_case(part)) != std::string::npos &&
         (!name.starts_with("hexdrum-midi") || part.starts_with("hexdrum"));
}

PortSwitches MidiChoice::switches_in(const std::string& port) const {
  return chosen_switches(input_switches, port).value_or(PortSwitches());
}

PortSwitches MidiChoice::switches_out(const std::string& port) const {
  const auto picks_it = [&](const std::string& part) {
    return !port.empty() && names_port(part, port, {});
  };
  return chosen_switches(output_switches, port)
      .value_or(PortSwitches{.controls = std::ranges::any_of(inputs, picks_it)});
}

std::string switches_text(PortSwitches switches) {
  std::string text;
  for (const auto& [name, on] : port_switches) {
    if (switches.*on) text += (text.empty() ? "" : ",") + std::string(name);
  }
  return text.empty() ? "nothing" : text;
}

std::optional<PortSwitches> read_switches(std::string_view text) {
  PortSwitches switches{false, false, false, false};
  std::istringstream words(lower_case(text));
  for (std::string word; std::getline(words, word, ',');) {
    const auto* const known =
        std::ranges::find(port_switches, trimmed(word), &PortSwitchInfo::name);
    if (known != port_switches.end()) {
      switches.*known->on = true;
    } else if (trimmed(word) != "nothing") {
      return std::nullopt;
    }
  }
  return switches;
}

std::string describe(Lock lock, std::size_t link_peers) {
  switch (lock) {
    case Lock::link:
      return "Link: " + (link_peers == 0 ? "no" : std::to_string(link_peers)) +
             (link_peers == 1 ? " peer" : " peers");
    case Lock::transport_only: return "MIDI start and stop";
    case Lock::no_clock: return "MIDI clock: none";
    case Lock::locking: return "MIDI clock: locking";
    case Lock::locked: return "MIDI clock: locked";
    case Lock::lost: return "MIDI clock: lost";
    case Lock::internal: break;
  }
  return "Own clock";
}

}  // namespace hexdrum
