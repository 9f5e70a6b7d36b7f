#include <algorithm>
#include <iomanip>
#include <iostream>

#include "app/audio/stream.hpp"
#include "app/cli/options.hpp"
#include "app/midi/ports.hpp"
#include "engine/base/text.hpp"
#include "engine/song/groups.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::cli {
namespace {

std::string_view file_unit(Unit unit) {
  switch (unit) {
    case Unit::seconds: return " s";
    case Unit::hertz: return " Hz";
    case Unit::semitones: return " st";
    default: return "";
  }
}

void print(ParameterTable parameters) {
  for (const Parameter& parameter : parameters) {
    const std::string range = format_number(parameter.minimum) + " to " +
                              format_number(parameter.maximum) +
                              std::string(file_unit(parameter.unit));
    std::cout << "  " << std::left << std::setw(11) << parameter.name << std::setw(8)
              << format_number(parameter.initial) << std::setw(19) << range << parameter.help
              << '\n';
  }
}

}  // namespace

int run(const Voices& /*options*/) {
  std::cout << "every track\n";
  print(voice_kinds().front()->parameters.first(track_knob::count));
  for (const VoiceKind* voice : voice_kinds()) {
    std::cout << '\n' << voice->name << ": " << voice->description << '\n';
    print(voice->parameters.subspan(track_knob::note, 1));
    if (voice->parameters[track_knob::shimmer].initial > 0)
      print(voice->parameters.subspan(track_knob::shimmer, 1));
    if (voice->parameters[track_knob::room].name != "room")
      print(voice->parameters.subspan(track_knob::room, 1));
    print(voice->parameters.subspan(track_knob::count));
  }
  std::cout << '\n';
  for (const Group group : effect_groups) {
    std::cout << '[' << group_name(group) << "]\n";
    print(group_parameters(group));
    std::cout << '\n';
  }
  return success;
}

namespace {

void print_midi_ports(std::vector<std::string> (MidiSystem::*list)()) {
  for (const std::string& api : midi_api_names()) {
    std::vector<std::string> names;
    if (const auto system = connect_midi(api)) names = ((*system).*list)();
    if (names.empty()) names.emplace_back("(none)");
    for (const std::string& name : names) std::cout << "  " << api << '\t' << name << '\n';
  }
}

}  // namespace

int run(const Devices& /*options*/) {
  const std::vector<AudioDevice> devices = audio_system().devices();
  std::cout << "Audio outputs (--audio-api, --device):\n";
  for (const std::string& api : audio_api_names()) {
    if (std::ranges::count(devices, api, &AudioDevice::api) == 0)
      std::cout << "  " << api << "\t(none)\n";
    for (const AudioDevice& device : devices) {
      if (device.api == api)
        std::cout << "  " << api << '\t' << device.name
                  << (device.is_default ? "\t(default)\n" : "\n");
    }
  }
  std::cout << "MIDI inputs (--midi-api, --midi-in):\n";
  print_midi_ports(&MidiSystem::inputs);
  std::cout << "MIDI outputs (--midi-api, --midi-out):\n";
  print_midi_ports(&MidiSystem::outputs);
  return success;
}

}  // namespace hexdrum::cli
