#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/instrument/devices.hpp"

namespace hexdrum {

/// What is given stands in for the window's settings, or for the defaults.
struct SyncOptions {
  std::string source;
  std::string follow;
  std::optional<double> offset_ms;
  bool link_start_stop = false;
  std::optional<int> program_channel;
  std::string send_clock;
  std::optional<double> send_offset_ms;

  [[nodiscard]] SyncSettings over(SyncSettings settings) const;
};

struct DeviceOptions {
  AudioChoice audio;
  /// From 1, or 0 if it is not given.
  unsigned metronome_pair = 0;
  std::string midi_api;
  std::vector<std::string> midi_inputs;
  std::vector<std::string> midi_outputs;
  std::map<std::string, PortSwitches> input_switches;
  std::map<std::string, PortSwitches> output_switches;
  SyncOptions sync;

  [[nodiscard]] AudioChoice over(AudioChoice choice) const;
  [[nodiscard]] MidiChoice over(MidiChoice choice) const;
};

}  // namespace hexdrum
