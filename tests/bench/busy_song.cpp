#include "busy_song.hpp"

#include <sstream>
#include <string>

#include "engine/format/song_reader.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::bench {
namespace {

/// An effect is off while its knob is at 0.
void turn_on(Settings& settings, ParameterTable table) {
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (settings[i] == 0) settings[i] = table[i].at(0.3);
  }
}

std::string repeated(std::string_view digits, std::size_t steps) {
  std::string line;
  while (line.size() < steps) line += digits[line.size() % digits.size()];
  return line;
}

}  // namespace

Song busy_song(const Busyness& busyness) {
  const auto kind_of = [&](std::size_t track) {
    return voice_kinds()[(busyness.first_voice + track) % voice_kinds().size()];
  };
  std::ostringstream text;
  text << "tempo = 140\n";
  for (std::size_t track = 0; track < busyness.tracks; ++track)
    text << "[track.t" << track << "]\nvoice = '" << kind_of(track)->name << "'\n";
  for (const std::string_view digits : {"f8c5a7d3", "7c3f95e8"}) {
    text << "[pattern.p" << digits << "]\n";
    for (std::size_t track = 0; track < busyness.tracks; ++track) {
      text << 't' << track << " = '" << repeated(digits, busyness.steps) << "'\n";
      text << "'t" << track << ".pan' = '" << repeated("48c6", busyness.steps) << "'\n";
      text << "'t" << track << ".roll' = '" << repeated("1111111211111113", busyness.steps)
           << "'\n";
      if (find_parameter(kind_of(track)->parameters, "decay"))
        text << "'t" << track << ".decay' = '" << repeated("8a9b", busyness.steps) << "'\n";
    }
  }

  Song song = read_song("busy song", text.str()).song;
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    Track& track = song.tracks.edit(i);
    if (busyness.effects) {
      turn_on(track.settings, track.voice->parameters);
    } else {
      track.settings[track_knob::shimmer] = 0;
    }
  }
  for (const Group group : all_groups) {
    if (busyness.effects) turn_on(song.settings[group], group_parameters(group));
  }
  return song;
}

}  // namespace hexdrum::bench
