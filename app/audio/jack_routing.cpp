#include "app/audio/jack_routing.hpp"

#include <algorithm>
#include <utility>

#include "app/jack/client.hpp"
#include "app/jack/graph.hpp"

namespace hexdrum {

std::vector<JackOutput> jack_outputs(jack_client_t* client) {
  std::vector<JackOutput> outputs;
  for (const std::string& port : jack::ports(client, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput)) {
    const std::string name = jack::client_of(port);
    auto output = std::ranges::find(outputs, name, [](const auto& one) { return one.names.shown; });
    if (output == outputs.end())
      output = outputs.insert(output, {{name}, {}, jack::is_physical(client, port)});
    output->ports.push_back(port);
  }
  // `system` is jackd's own card.
  const auto best = std::ranges::max_element(outputs, {}, [](const JackOutput& output) {
    return std::pair(output.is_physical, output.names.shown == "system");
  });
  if (best != outputs.end()) best->names.is_default = best->is_physical;
  return outputs;
}

JackRouting::JackRouting(jack_client_t* client, const std::string& wanted) : device_("no output") {
  std::vector<OutputNames> names;
  for (const JackOutput& output : jack_outputs(client)) names.push_back(output.names);
  const OutputNames& found = names[require_output(names, wanted)];
  if (!wanted.empty()) chosen_ = found.shown;
}

void JackRouting::follow(jack_client_t* client, std::span<jack_port_t* const> own) {
  const std::vector<JackOutput> outputs = jack_outputs(client);
  auto best = std::ranges::find(outputs, chosen_, [](const auto& one) { return one.names.shown; });
  standing_in_ = !chosen_.empty() && best == outputs.end();
  if (best == outputs.end())
    best = std::ranges::find_if(outputs, [](const auto& one) { return one.names.is_default; });
  std::vector<std::string> ports = best != outputs.end() ? best->ports : std::vector<std::string>();
  ports.resize(std::min(ports.size(), own.size()));

  const std::vector<std::string> peers = jack::peers(own.front());
  if (!made_.empty() && ports.size() > made_.size() &&
      std::ranges::equal(made_, std::span(ports).first(made_.size()))) {
    // There are more ports, on one side or the other. The old ones play on undisturbed.
    best_ = ports;
    connect(client, own, made_.size());
    return;
  }
  if (ports != best_) {
    const bool was_there = !best_.empty() && jack_port_by_name(client, best_[0].c_str()) != nullptr;
    const bool patched_away = was_there && std::ranges::count(peers, best_[0]) == 0;
    best_ = ports;
    if (patched_away && !peers.empty()) {
      made_.clear();
    } else {
      disconnect(client, own);
      connect(client, own, 0);
    }
    return;
  }
  const auto on_device = [&](const std::string& peer) { return jack::client_of(peer) == device_; };
  if (!peers.empty() && std::ranges::none_of(peers, on_device)) device_ = jack::client_of(peers[0]);
}

void JackRouting::connect(jack_client_t* client, std::span<jack_port_t* const> own,
                          std::size_t first) {
  KeptConnections& kept = JackClient::kept_connections();
  made_ = best_;
  device_ = made_.empty() ? "no output" : jack::client_of(made_[0]);
  for (std::size_t i = first; i < made_.size(); ++i) {
    if (kept.was_moved_from(client, own[i], made_[i])) continue;
    kept.note_automatic(own[i], made_[i]);
    // A port that has only just appeared may refuse, and is tried again.
    if (!jack::connect(client, own[i], made_[i])) best_.clear();
  }
}

void JackRouting::leave(jack_client_t* client, std::span<jack_port_t* const> own) {
  disconnect(client, own);
  for (const jack_port_t* port : own) JackClient::kept_connections().forget_moves(port);
}

void JackRouting::disconnect(jack_client_t* client, std::span<jack_port_t* const> own) {
  for (std::size_t i = 0; i < made_.size(); ++i) {
    JackClient::kept_connections().forget(own[i], made_[i]);
    jack::disconnect(client, own[i], made_[i]);
  }
  made_.clear();
}

}  // namespace hexdrum
