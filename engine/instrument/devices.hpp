#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/midi.hpp"
#include "engine/song/control.hpp"
#include "engine/song/output_pair.hpp"
#include "engine/song/sync.hpp"

/// Devices as the user chooses them and is told of them.
namespace hexdrum {

/// What is empty or 0 is left for the program to choose.
struct AudioChoice {
  std::string api;
  std::string device;  ///< Any part of its name.
  unsigned rate_hz = 0;
  unsigned buffer_frames = 0;
  OutputPair metronome = OutputPair::main;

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
  /// The pairs that it has been set up for, and those of them that the device lacks.
  OutputPairs wanted_pairs;
  OutputPairs missing_pairs;
  /// Where it plays otherwise than was asked, and why. Whole sentences.
  std::vector<std::string> notices;
};

inline const std::string virtual_port = "virtual";

struct PortSwitchInfo {
  std::string_view name;
  bool PortSwitches::* on;
};
inline constexpr auto port_switches =
    std::to_array<PortSwitchInfo>({{"clock", &PortSwitches::clock},
                                   {"transport", &PortSwitches::transport},
                                   {"notes", &PortSwitches::notes},
                                   {"controls", &PortSwitches::controls}});

/// `clock,transport`, or `nothing`.
std::string switches_text(PortSwitches switches);
/// Empty if a word is no switch's name.
std::optional<PortSwitches> read_switches(std::string_view text);

struct MidiChoice {
  std::string api;
  /// Any part of each port's name.
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  SyncSettings sync;
  /// By any part of a port's name, or by `virtual_port`.
  std::map<std::string, PortSwitches> input_switches;
  std::map<std::string, PortSwitches> output_switches;

  /// For a port by its whole name, which is empty for the virtual one. Where nothing is chosen an
  /// input takes everything. An output is then sent the values of controls only if it is also a
  /// chosen input, since a synth would take them for its own.
  [[nodiscard]] PortSwitches switches_in(const std::string& port) const;
  [[nodiscard]] PortSwitches switches_out(const std::string& port) const;
  friend bool operator==(const MidiChoice&, const MidiChoice&) = default;
};

/// Whether `part` picks the port `name`. The whole name of a port that is `present` picks only it.
bool names_port(const std::string& part, const std::string& name,
                const std::vector<std::string>& present);

struct MidiPortState {
  std::string name;
  /// If not, it was chosen and is being waited for.
  bool present = false;
  bool connected = false;
};

struct MidiState {
  bool looked = false;
  std::string api;  ///< Empty if no MIDI system is running.
  /// Unless the running system is known to lack them.
  bool has_virtual_ports = true;
  std::vector<MidiPortState> inputs;
  std::vector<MidiPortState> outputs;
  /// Those that are open, and are sent the values of controls.
  std::vector<std::string> controller_outputs;
};

struct MidiActivity {
  std::uint64_t count = 0;
  /// The last few, ticks aside.
  std::vector<MidiMessage> recent;
  std::optional<Control> learning;
};

std::string describe(Lock lock, std::size_t link_peers);

}  // namespace hexdrum
