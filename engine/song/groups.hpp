#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "engine/base/parameter.hpp"

namespace hexdrum {

/// The settings that belong to no track come in groups, each a table of the song file.
enum class Group : std::uint8_t { song, shimmer, delay, room, master };
inline constexpr std::array all_groups{Group::song, Group::shimmer, Group::delay, Group::room,
                                       Group::master};

/// The groups that have a table of their own in the file: all but the song's.
inline constexpr auto effect_groups = std::span(all_groups).subspan<1>();

/// The effects that tracks send to.
inline constexpr std::array bus_groups{Group::shimmer, Group::delay, Group::room};
/// The group's index in `bus_groups`, if it is a bus.
constexpr std::optional<std::size_t> bus_index(Group group) {
  for (std::size_t bus = 0; bus < bus_groups.size(); ++bus) {
    if (bus_groups[bus] == group) return bus;
  }
  return std::nullopt;
}

namespace song_knob {
enum Index : std::uint8_t { tempo, swing, morph };
}

/// Empty for the song's own, which stand at the top of the file.
std::string_view group_name(Group group);
ParameterTable group_parameters(Group group);

/// One Settings for each group, starting at their initial values.
class GroupSettings {
 public:
  GroupSettings();
  Settings& operator[](Group group) { return settings_[static_cast<std::size_t>(group)]; }
  const Settings& operator[](Group group) const {
    return settings_[static_cast<std::size_t>(group)];
  }
  friend bool operator==(const GroupSettings&, const GroupSettings&) = default;

 private:
  std::array<Settings, all_groups.size()> settings_{};
};

}  // namespace hexdrum
