#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <variant>

#include "engine/buttons/button.hpp"
#include "engine/song/groups.hpp"

namespace hexdrum {

/// These follow a track or a pattern through renaming and reordering. They are not saved.
enum class TrackId : std::uint32_t {};
enum class PatternId : std::uint32_t {};

/// One knob: of a group or of a track, by its place in their table.
struct KnobAddress {
  std::variant<Group, TrackId> owner;
  std::size_t index = 0;

  [[nodiscard]] bool belongs_to(TrackId track) const {
    const auto* own = std::get_if<TrackId>(&owner);
    return own != nullptr && *own == track;
  }
  friend auto operator<=>(const KnobAddress&, const KnobAddress&) = default;
};

inline constexpr KnobAddress tempo_knob{Group::song, song_knob::tempo};

struct TrackSwitch {
  enum class Kind : std::uint8_t { mute, solo };
  static constexpr std::array kinds{Kind::mute, Kind::solo};

  TrackId track{};
  Kind kind = Kind::mute;

  friend auto operator<=>(TrackSwitch, TrackSwitch) = default;
};

/// Anything that a performer can turn or press, with the pointer, a key or a MIDI controller.
using Control = std::variant<KnobAddress, TrackSwitch, PatternId, Button>;

}  // namespace hexdrum
