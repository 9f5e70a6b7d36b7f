#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// Devices as the user chooses them and is told of them.
namespace hexdrum {

/// What is empty or 0 is left for the program to choose.
struct AudioChoice {
  std::string api;
  std::string device;  ///< Any part of its name.
  unsigned rate_hz = 0;
  unsigned buffer_frames = 0;

  friend bool operator==(const AudioChoice&, const AudioChoice&) = default;
};

constexpr unsigned lowest_rate_hz = 22'050;
constexpr unsigned highest_rate_hz = 192'000;
constexpr unsigned smallest_buffer_frames = 16;
constexpr unsigned largest_buffer_frames = 8192;

struct AudioDevice {
  std::string api;
  std::string name;
  bool is_default = false;
  std::vector<unsigned> rates_hz;
};

struct AudioState {
  bool running = false;
  /// Why it is not running. Empty while the first device is being opened.
  std::string problem;
  /// What is really in use.
  AudioChoice actual;
  double latency_seconds = 0;
  /// The share of the time that the audio thread is busy.
  float load = 0;
  std::uint64_t dropouts = 0;
};

}  // namespace hexdrum
