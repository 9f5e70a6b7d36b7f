#pragma once

#include <optional>
#include <string>
#include <vector>
#include "app/jack/library.hpp"

/// Questions about JACK's ports, by their full names. Ask them within JackClient::use.
namespace hexdrum::jack {

/// In the server's order, in which PipeWire puts its default output first.
std::vector<std::string> ports(jack_client_t* client, const char* type, unsigned long flags);
std::vector<std::string> peers(const jack_port_t* own);
/// Whether it is there, and is a socket on a device or on one of PipeWire's outputs.
bool is_physical(jack_client_t* client, const std::string& port);
std::string client_of(const std::string& port);

/// In whichever direction our own port calls for. True also if they were connected already.
bool connect(jack_client_t* client, const jack_port_t* own, const std::string& peer);
void disconnect(jack_client_t* client, const jack_port_t* own, const std::string& peer);

/// The longest time, in frames, between our port and a device's socket that it is connected
/// straight to. Nothing if it is connected to none.
std::optional<jack_nframes_t> hardware_latency(jack_client_t* client, const jack_port_t* own);
/// From a port to the speakers, or from the microphone, as the port's direction has it.
jack_nframes_t latency(jack_port_t* port, jack_latency_callback_mode_t direction);

}  // namespace hexdrum::jack
