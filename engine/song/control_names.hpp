#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/song/song.hpp"

/// Controls as the song file names them.
namespace hexdrum {

/// Every control that a song has.
std::vector<Control> controls_of(const Song& song);
bool has_control(const Song& song, const Control& control);
/// `tempo`, `play`, `shimmer.decay`, `track.kick.level`, `track.kick.mute` or `pattern.main`.
std::string control_name(const Song& song, const Control& control);

}  // namespace hexdrum
