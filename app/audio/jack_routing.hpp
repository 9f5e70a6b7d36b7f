#pragma once

#include <span>
#include <string>
#include <vector>

#include "app/audio/back_ends.hpp"
#include "app/jack/library.hpp"

namespace hexdrum {

/// A JACK client that takes sound.
struct JackOutput {
  OutputNames names;
  std::vector<std::string> ports;
  bool is_physical = false;
};

/// The first card is the default. Call it within JackClient::use.
std::vector<JackOutput> jack_outputs(jack_client_t* client);

/// Keeps our ports connected to the chosen output, or while that is away or there is none, to the
/// default card. It acts only when that changes, and not at all once the user has patched the sound
/// elsewhere. Call it within JackClient::use.
class JackRouting {
 public:
  /// Throws DeviceError if there is no such output.
  JackRouting(jack_client_t* client, const std::string& wanted);

  /// Our ports go to the output's in order.
  void follow(jack_client_t* client, std::span<jack_port_t* const> own);
  /// Takes back the connections that it made.
  void leave(jack_client_t* client, std::span<jack_port_t* const> own);

  /// Where the sound goes now, or else where it was last sent.
  [[nodiscard]] const std::string& device() const { return device_; }
  [[nodiscard]] bool is_standing_in() const { return standing_in_; }

 private:
  void connect(jack_client_t* client, std::span<jack_port_t* const> own, std::size_t first);
  void disconnect(jack_client_t* client, std::span<jack_port_t* const> own);

  /// The whole name of the output that was asked for, if one was.
  std::string chosen_;
  bool standing_in_ = false;
  /// The ports of the output that was last found best, and those that we connected to.
  std::vector<std::string> best_;
  std::vector<std::string> made_;
  std::string device_;
};

}  // namespace hexdrum
