#pragma once

#include <functional>
#include <memory>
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

/// An open output, whose callback draws on an EngineRunner. Destroying it can hang after an unplug.
class AudioStream {
 public:
  AudioStream() = default;
  AudioStream(const AudioStream&) = delete;
  AudioStream& operator=(const AudioStream&) = delete;
  virtual ~AudioStream() = default;

  [[nodiscard]] virtual AudioChoice actual() const = 0;
  [[nodiscard]] virtual double latency_seconds() const = 0;
};

/// The sound cards: RtAudio, or a stand-in for a test.
struct AudioSystem {
  /// Starts a stream, or throws DeviceError.
  std::function<std::unique_ptr<AudioStream>(const AudioChoice&,
                                             const std::shared_ptr<EngineRunner>&)>
      open;
  std::function<std::vector<AudioDevice>()> devices;
};

AudioSystem rtaudio_system();
/// In the order in which they are tried.
std::vector<std::string> audio_api_names();

}  // namespace hexdrum
