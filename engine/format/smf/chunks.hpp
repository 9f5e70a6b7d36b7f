#pragma once

#include <string>
#include <vector>

#include "engine/format/smf/file.hpp"

namespace hexdrum::smf {

struct ChannelEvent {
  Pulses at = 0;
  MidiMessage message;
  /// Which of the file's tracks it is on.
  std::size_t track = 0;
  /// How many came before it in the file.
  std::size_t index = 0;
};

struct Chunks {
  /// With all but its channels.
  File file;
  std::vector<std::string> track_names;
  /// In order of time.
  std::vector<ChannelEvent> events;
};

/// Reads the bytes as the Standard MIDI File specification lays them out. Throws InputError.
Chunks read_chunks(std::string_view name, std::string_view bytes);

}  // namespace hexdrum::smf
