#pragma once

#include "app/midi/ports.hpp"

/// The ways to the MIDI ports.
namespace hexdrum {

/// The clients that other programs find our virtual ports under, as `in` and `out`.
constexpr const char* virtual_input_client = "hexdrum-midi-in";
constexpr const char* virtual_output_client = "hexdrum-midi-out";

struct MidiBackEnd {
  /// As `--midi-api` has it.
  std::string api;
  /// Null if it is not running.
  std::function<std::unique_ptr<MidiSystem>()> connect;
};

/// All that RtMidi has but JACK: ALSA on Linux.
std::vector<MidiBackEnd> rtmidi_back_ends();
MidiBackEnd jack_midi_back_end();

}  // namespace hexdrum
