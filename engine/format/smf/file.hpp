#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/beats.hpp"
#include "engine/base/midi.hpp"

namespace hexdrum::smf {

/// The file's own unit of time.
using Pulses = std::int64_t;

struct Note {
  Pulses start = 0;
  /// After the sustain pedal has let it go.
  Pulses end = 0;
  std::uint8_t pitch = 0;
  std::uint8_t velocity = 0;
};

/// What one MIDI channel plays, on whichever tracks of the file.
struct Channel {
  /// Of the first track that has a note on it.
  std::string name;
  /// As they stand at its first note.
  std::optional<std::uint8_t> program;
  std::optional<std::uint8_t> volume;
  std::optional<std::uint8_t> pan;
  /// In order of start.
  std::vector<Note> notes;
};

/// The music in a Standard MIDI File.
struct File {
  /// Not whole in a file that counts in frames of film, which is taken to be at 120 BPM.
  Beats pulses_per_beat;
  std::map<Pulses, double> tempos_bpm;
  /// The length of a bar, from each time signature on.
  std::map<Pulses, Beats> metres;
  /// By channel, from 0.
  std::array<Channel, midi_channels> channels;
  /// Where the last track ends.
  Pulses end = 0;
  /// The kinds of thing in it that a song has no place for.
  std::set<std::string> left_out;
};

constexpr std::size_t max_notes = 200'000;

/// `name` is for messages. Throws InputError.
File read_file(std::string_view name, std::string_view bytes);

}  // namespace hexdrum::smf
