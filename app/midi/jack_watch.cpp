#include "app/midi/jack_watch.hpp"

#include <string_view>

namespace hexdrum {
namespace {

jack_client_t* open_quietly() {
  jack_set_error_function([](const char*) {});
  jack_set_info_function([](const char*) {});
  return jack_client_open("hexdrum-watch", JackNoStartServer, nullptr);
}

}  // namespace

JackWatch::JackWatch() : client_(open_quietly()) {
  if (client_ == nullptr) return;
  jack_on_shutdown(
      client_, [](void* watch) { static_cast<JackWatch*>(watch)->shut_down_ = true; }, this);
  jack_activate(client_);
}

JackWatch::~JackWatch() {
  if (alive()) jack_client_close(client_);
}

double JackWatch::period_seconds() const {
  return alive()
             ? static_cast<double>(jack_get_buffer_size(client_)) / jack_get_sample_rate(client_)
             : 0;
}

bool JackWatch::is_connected_to_us(const std::string& port) const {
  const jack_port_t* found = alive() ? jack_port_by_name(client_, port.c_str()) : nullptr;
  const char** others = found != nullptr ? jack_port_get_all_connections(client_, found) : nullptr;
  if (others == nullptr) return false;
  bool ours = false;
  for (const char** other = others; *other != nullptr; ++other)
    ours |= std::string_view(*other).starts_with("hexdrum");
  jack_free(static_cast<void*>(others));
  return ours;
}

}  // namespace hexdrum
