#pragma once

#include <memory>
#include <optional>
#include "app/jack/library.hpp"

namespace hexdrum {

/// PipeWire shows no other program an alias that a port is given. So there a virtual port's usual
/// name belongs to a small client of its own, which passes every message on, in the same cycle and
/// on the same frame. It belongs to the thread that keeps the ports.
class JackRelay {
 public:
  /// Null unless the server is PipeWire, or if it fails.
  static std::unique_ptr<JackRelay> open_if_needed(const jack_port_t* port);
  JackRelay(const JackRelay&) = delete;
  JackRelay& operator=(const JackRelay&) = delete;
  ~JackRelay() { jack_client_close(client_); }

  /// The one that other programs connect to.
  [[nodiscard]] const jack_port_t* public_port() const { return public_; }
  /// Of what is connected to its public port.
  [[nodiscard]] std::optional<jack_nframes_t> hardware_latency() const;

 private:
  explicit JackRelay(jack_client_t* client) : client_(client) {}
  static int pass_on(jack_nframes_t frames, void* relay);

  jack_client_t* client_;
  jack_port_t* in_ = nullptr;
  jack_port_t* out_ = nullptr;

  jack_port_t* public_ = nullptr;
};

}  // namespace hexdrum
