#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "app/audio/stream.hpp"

/// The ways to the sound cards, and what they share.
namespace hexdrum {

struct AudioBackEnd {
  /// As `--audio-api` has it.
  std::string api;
  AudioSystem system;
};

AudioBackEnd pulse_back_end();
AudioBackEnd jack_back_end();
/// All that RtAudio has but those two: ALSA on Linux.
std::vector<AudioBackEnd> rtaudio_back_ends();

constexpr unsigned usual_rate_hz = 48'000;
/// The power of two that is nearest to 5 ms or just under.
unsigned usual_buffer_frames(unsigned rate_hz);
/// Two, unless a further pair is wanted and the device has one.
unsigned channels_to_open(unsigned device_channels, OutputPairs wanted);

/// An output, as `--device` can name it.
struct OutputNames {
  std::string shown;
  std::vector<std::string> others;
  bool is_default = false;
};

/// The index of the output that `wanted` is part of a name of. A whole name beats a part, and then
/// the default beats the rest.
std::optional<std::size_t> find_output(std::span<const OutputNames> outputs,
                                       const std::string& wanted);
/// The same, but throws DeviceError, which lists what there is.
std::size_t require_output(std::span<const OutputNames> outputs, const std::string& wanted);

}  // namespace hexdrum
