#include "app/jack/kept_connections.hpp"

#include <algorithm>
#include <utility>

#include "app/jack/graph.hpp"

namespace hexdrum {
namespace {

/// A device's connections are broken just before its ports go, and they may be back before we
/// look. So a break is put down to the user only if no port has gone within this time of it.
constexpr double unplugging_seconds = 0.3;

}  // namespace

void KeptConnections::expect_none() {
  for (auto& [name, own] : own_) {
    release(name);
    for (const std::string& peer : std::exchange(own.automatic, {})) own.links.erase(peer);
  }
  ports_removed_ = 0;
}

void KeptConnections::adopt(jack_port_t* port) {
  own_[jack_port_short_name(port)].port = port;
}

void KeptConnections::release(const std::string& short_name) {
  Own& own = own_[short_name];
  own.port = nullptr;
  for (auto& [peer, link] : own.links) link.owed = true;
}

void KeptConnections::note_automatic(const jack_port_t* port, const std::string& peer) {
  own_[jack_port_short_name(port)].automatic.insert(peer);
}

bool KeptConnections::was_moved_from(jack_client_t* client, const jack_port_t* port,
                                     const std::string& peer) {
  const Own& own = own_[jack_port_short_name(port)];
  return own.disconnected_by_user.contains(peer) &&
         std::ranges::any_of(
             own.links, [&](const auto& link) { return jack::is_physical(client, link.first); });
}

void KeptConnections::forget_moves(const jack_port_t* port) {
  own_[jack_port_short_name(port)].disconnected_by_user.clear();
}

void KeptConnections::forget(const jack_port_t* port, const std::string& peer) {
  Own& own = own_[jack_port_short_name(port)];
  own.links.erase(peer);
  own.automatic.erase(peer);
}

void KeptConnections::keep(jack_client_t* client, std::uint64_t ports_removed, double now_seconds) {
  if (std::exchange(ports_removed_, ports_removed) != ports_removed) removal_seconds_ = now_seconds;
  for (auto& [name, own] : own_) {
    if (own.port != nullptr) keep_port(client, own, now_seconds);
  }
}

void KeptConnections::keep_port(jack_client_t* client, Own& own, double now_seconds) const {
  const std::vector<std::string> connected = jack::peers(own.port);
  for (const std::string& peer : connected) {
    if (jack::is_physical(client, peer)) own.links[peer] = {};
    own.disconnected_by_user.erase(peer);
  }
  for (auto& [peer, link] : own.links) {
    if (std::ranges::count(connected, peer) > 0) continue;
    link.broken_seconds = link.broken_seconds.value_or(now_seconds);
    const bool present = jack::is_physical(client, peer);
    link.owed |= !present || removal_seconds_ > *link.broken_seconds - unplugging_seconds;
    if (present && link.owed) jack::connect(client, own.port, peer);
  }
  std::erase_if(own.links, [&](const auto& entry) {
    const Link& link = entry.second;
    const bool by_user = !link.owed && link.broken_seconds &&
                         now_seconds > *link.broken_seconds + unplugging_seconds;
    if (by_user) own.disconnected_by_user.insert(entry.first);
    return by_user;
  });
}

}  // namespace hexdrum
