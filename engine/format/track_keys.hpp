#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "engine/song/song.hpp"

namespace hexdrum {

class TomlReader;
struct TomlEntry;

/// A key of a track's table that is not a knob, with both its directions side by side.
struct TrackKey {
  std::string_view name;
  void (*read)(const TomlReader& reader, const TomlEntry& entry, Track& track);
  /// The value as TOML, or nothing if it can only be said by leaving the key out.
  std::optional<std::string> (*write)(const Track& track);
};

std::span<const TrackKey> track_keys();

/// A bus has this key too.
constexpr std::string_view output_pair_key = "output_pair";
OutputPair read_output_pair(const TomlReader& reader, const TomlEntry& entry);
std::string write_output_pair(OutputPair pair);

}  // namespace hexdrum
