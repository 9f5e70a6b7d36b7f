#include "app/jack/graph.hpp"

#include <algorithm>
#include <cerrno>

namespace hexdrum::jack {
namespace {

std::vector<std::string> take_names(const char** list) {
  std::vector<std::string> names;
  if (list == nullptr) return names;
  for (const char** name = list; *name != nullptr; ++name) names.emplace_back(*name);
  jack_free(static_cast<void*>(list));
  return names;
}

bool is_output(const jack_port_t* port) {
  return (jack_port_flags(port) & JackPortIsOutput) != 0;
}

}  // namespace

std::vector<std::string> ports(jack_client_t* client, const char* type, unsigned long flags) {
  return take_names(jack_get_ports(client, nullptr, type, flags));
}

std::vector<std::string> peers(const jack_port_t* own) {
  return take_names(jack_port_get_connections(own));
}

bool is_physical(jack_client_t* client, const std::string& port) {
  const jack_port_t* found = jack_port_by_name(client, port.c_str());
  if (found == nullptr) return false;
  // PipeWire 1.4 marks only cards. Its other outputs, such as an equaliser, are told by their
  // names.
  return (jack_port_flags(found) & JackPortIsPhysical) != 0 ||
         (port.find(":playback_") != std::string::npos && jack_is_pipewire());
}

std::string client_of(const std::string& port) {
  return port.substr(0, port.find(':'));
}

bool connect(jack_client_t* client, const jack_port_t* own, const std::string& peer) {
  const int result = is_output(own) ? jack_connect(client, jack_port_name(own), peer.c_str())
                                    : jack_connect(client, peer.c_str(), jack_port_name(own));
  return result == 0 || result == EEXIST;
}

void disconnect(jack_client_t* client, const jack_port_t* own, const std::string& peer) {
  is_output(own) ? jack_disconnect(client, jack_port_name(own), peer.c_str())
                 : jack_disconnect(client, peer.c_str(), jack_port_name(own));
}

jack_nframes_t latency(jack_port_t* port, jack_latency_callback_mode_t direction) {
  jack_latency_range_t range{};
  jack_port_get_latency_range(port, direction, &range);
  return range.max;
}

std::optional<jack_nframes_t> hardware_latency(jack_client_t* client, const jack_port_t* own) {
  std::optional<jack_nframes_t> most;
  for (const std::string& peer : peers(own)) {
    jack_port_t* port = jack_port_by_name(client, peer.c_str());
    if (port == nullptr || (jack_port_flags(port) & JackPortIsPhysical) == 0) continue;
    most = std::max(most.value_or(0),
                    latency(port, is_output(own) ? JackPlaybackLatency : JackCaptureLatency));
  }
  return most;
}

}  // namespace hexdrum::jack
