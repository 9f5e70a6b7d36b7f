#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/song/song.hpp"

/// Controls and MIDI sources as the song file names them.
namespace hexdrum {

/// Every control that a song has.
std::vector<Control> controls_of(const Song& song);
bool has_control(const Song& song, const Control& control);
/// `tempo`, `play`, `shimmer.decay`, `track.kick.level`, `track.kick.mute` or `pattern.main`.
std::string control_name(const Song& song, const Control& control);

/// `cc 1 74` or `note 10 36`: the channel, then the number.
std::string source_name(MidiSource source);
std::optional<MidiSource> read_source(std::string_view name);

}  // namespace hexdrum
