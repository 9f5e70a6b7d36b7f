#include "engine/song/note_routing.hpp"

#include <algorithm>
#include <array>

#include "engine/base/midi.hpp"

namespace hexdrum {
namespace {

/// The usual note of the kind of drum that a General MIDI note names. The cases are, in order:
/// kicks, snares, hi-hats, toms, crashes, rides and wood blocks.
int drum_family(int note) {
  switch (note) {
    case 35: return 36;
    case 40: return 38;
    case 44:
    case 46: return 42;
    case 41:
    case 43:
    case 47:
    case 48:
    case 50: return 45;
    case 52:
    case 55:
    case 57: return 49;
    case 53:
    case 59: return 51;
    case 77: return 76;
    default: return note;
  }
}

}  // namespace

InputChannels input_channels(const Song& song) {
  std::bitset<midi_channels + 1> taken;
  taken[drum_channel] = true;
  for (const Track& track : song.tracks)
    taken[static_cast<std::size_t>(track.options.midi_in)] = true;
  InputChannels channels{};
  std::size_t next = 1;
  const auto next_free = [&] {
    while (next <= midi_channels && taken[next]) ++next;
    return next <= midi_channels ? static_cast<int>(next++) : 0;
  };
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track& track = song.tracks[i];
    channels[i] = track.options.midi_in;
    if (channels[i] == 0) channels[i] = track.voice->pitched ? next_free() : drum_channel;
  }
  // Samples come last, so that making one a keyboard moves no other track's channel.
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track& track = song.tracks[i];
    if (track.options.midi_in != 0 || track.voice->pitched || !track.plays_pitches()) continue;
    if (const int channel = next_free(); channel != 0) channels[i] = channel;
  }
  return channels;
}

bool plays_keyboard(const Track& track, int own_channel, int channel) {
  return track.voice->pitched ||
         (track.plays_pitches() && channel == own_channel && channel != drum_channel);
}

std::bitset<max_tracks> tracks_played_by(const Song& song, int channel, int note) {
  const InputChannels channels = input_channels(song);
  const bool claimed = std::ranges::count(channels, channel) > 0;
  std::bitset<max_tracks> exact;
  std::bitset<max_tracks> akin;
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track& track = song.tracks[i];
    const bool as_drum = !track.voice->pitched && track.options.midi_in == 0 &&
                         (!claimed || channel == drum_channel);
    if (channels[i] != channel && !as_drum) continue;
    exact[i] = plays_keyboard(track, channels[i], channel) || track.note() == note;
    akin[i] = akin.none() && drum_family(track.note()) == drum_family(note);
  }
  return exact.any() ? exact : akin;
}

}  // namespace hexdrum
