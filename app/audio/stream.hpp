#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/instrument/devices.hpp"

namespace hexdrum {

class EngineRunner;

class DeviceError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What a stream is opened for.
struct StreamRequest : AudioChoice {
  /// With any but the main one, it opens all the pairs that the device has, so that it need not be
  /// opened again for the next.
  OutputPairs pairs = only_main_pair;
};

/// An open output, whose callback draws on an EngineRunner and tells it the latency and dropouts.
/// It belongs to one thread that may block. Destroying it can hang after an unplug.
class AudioStream {
 public:
  enum class Health : std::uint8_t {
    good,
    /// Its server or device has gone.
    lost,
    /// It plays, but a new stream would play where the user asked.
    outdated
  };

  AudioStream() = default;
  AudioStream(const AudioStream&) = delete;
  AudioStream& operator=(const AudioStream&) = delete;
  virtual ~AudioStream() = default;

  [[nodiscard]] virtual AudioChoice actual() const = 0;
  /// Called several times a second, to follow what has changed around it.
  virtual Health maintain() { return Health::good; }
  /// Takes another size of buffer without a break, if it can.
  virtual bool resize(unsigned /*buffer_frames*/) { return false; }
  /// Takes these pairs into use as far as the device has them. False if that needs a new stream.
  virtual bool use_pairs(OutputPairs /*pairs*/) { return true; }
  /// Those that it has open, and that lead somewhere.
  [[nodiscard]] virtual OutputPairs live_pairs() const { return only_main_pair; }
  /// Whether its server sets the rate and the buffer, and says when it has gone. If such a stream
  /// stalls or drops out, opening it again would not help, and would lose its connections.
  [[nodiscard]] virtual bool is_ruled_by_server() const { return false; }
  /// Whether it plays on another output while the chosen one is away.
  [[nodiscard]] virtual bool is_standing_in() const { return false; }
};

/// One way to the sound cards, or all of them together, or a stand-in for a test.
struct AudioSystem {
  /// Starts a stream, or throws DeviceError.
  std::function<std::unique_ptr<AudioStream>(const StreamRequest&,
                                             const std::shared_ptr<EngineRunner>&)>
      open;
  /// None for a system that is not running.
  std::function<std::vector<AudioDevice>()> devices;
};

/// Every system of this build. It opens the one that is chosen, or else the first that works.
AudioSystem audio_system();
/// In the order in which they are tried.
std::vector<std::string> audio_api_names();

}  // namespace hexdrum
