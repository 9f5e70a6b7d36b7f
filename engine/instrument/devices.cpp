#include "engine/instrument/devices.hpp"

#include <algorithm>

#include "engine/base/text.hpp"

namespace hexdrum {

bool names_port(const std::string& part, const std::string& name,
                const std::vector<std::string>& present) {
  if (std::ranges::count(present, part) > 0) return part == name;
  // The whole name of an unplugged device does not pick its twin.
  if (name.starts_with(part + " #")) return false;
  // A loose match never picks one of our own ports, which would make a loop.
  return lower_case(name).find(lower_case(part)) != std::string::npos &&
         (!name.starts_with("hexdrum-midi") || part.starts_with("hexdrum"));
}

std::string_view describe(Lock lock) {
  switch (lock) {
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
