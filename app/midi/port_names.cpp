#include "app/midi/port_names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace hexdrum {

std::vector<std::string> PortNames::name(std::span<const SeenPort> present) {
  std::vector<std::size_t> order(present.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(present[i].socket, i); });

  std::vector<std::string> names(present.size());
  std::vector<bool> claimed(known_.size());
  const auto claim_where = [&](auto fits) {
    for (const std::size_t i : order) {
      for (std::size_t k = 0; k < claimed.size() && names[i].empty(); ++k) {
        if (claimed[k] || known_[k].port.model != present[i].model || !fits(known_[k], present[i]))
          continue;
        claimed[k] = true;
        known_[k].port = present[i];
        names[i] = known_[k].name;
      }
    }
  };
  // First those that have stayed, then those back in their old socket, then those in any other.
  claim_where([](const Named& known, const SeenPort& port) {
    return known.present && known.port.address == port.address && known.port.socket == port.socket;
  });
  claim_where([](const Named& known, const SeenPort& port) {
    return !port.socket.empty() && known.port.socket == port.socket;
  });
  claim_where([](const Named&, const SeenPort&) { return true; });
  for (std::size_t k = 0; k < claimed.size(); ++k) known_[k].present = claimed[k];

  for (const std::size_t i : order) {
    if (!names[i].empty()) continue;
    const std::string& model = present[i].model;
    const auto twins =
        std::ranges::count(known_, model, [](const Named& known) { return known.port.model; });
    names[i] = twins == 0 ? model : model + " #" + std::to_string(twins + 1);
    known_.push_back({present[i], names[i], true});
  }
  return names;
}

}  // namespace hexdrum
