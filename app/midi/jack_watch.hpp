#pragma once

#include <jack/jack.h>

#include <atomic>
#include <string>

namespace hexdrum {

/// A JACK client with no ports, for what RtMidi will not tell: whether the server is still there,
/// its period, and whether a connection still stands.
///
/// Once the server has died, the next client that any thread opens makes the JACK library free all
/// the old ones. So from then on they must not be used, not even to close them.
class JackWatch {
 public:
  JackWatch();
  JackWatch(const JackWatch&) = delete;
  JackWatch& operator=(const JackWatch&) = delete;
  ~JackWatch();

  [[nodiscard]] bool alive() const { return client_ != nullptr && !shut_down_; }
  [[nodiscard]] double period_seconds() const;
  [[nodiscard]] bool is_connected_to_us(const std::string& port) const;

 private:
  jack_client_t* client_;
  std::atomic<bool> shut_down_{false};
};

}  // namespace hexdrum
