#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "engine/song/song.hpp"

/// The limits that keep an edited song small enough to be saved and opened again.
namespace hexdrum {

/// Why a track or a pattern cannot have this name, if it cannot.
std::optional<std::string> name_problem(std::string_view name);
std::optional<std::string> track_name_problem(std::string_view name);

/// Why `after` is too large, if it is past a limit and has grown towards it from `before`.
std::optional<std::string> growth_problem(const Song& before, const Song& after);

}  // namespace hexdrum
