#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/song/song.hpp"

namespace hexdrum {

/// A control named by its place, which makes sense in any song. The settings map controllers to
/// these.
struct GeneralControl {
  enum class Kind : std::uint8_t {
    /// A button, or a knob that belongs to no track: `fixed`.
    fixed,
    /// The knob at `place` in the top row of the Sound tab.
    selected_knob,
    /// The selected track's `knob`, of those that every track has.
    selected_track_knob,
    /// Of the track, or the pattern, at `place` in the song.
    track_knob,
    track_mute,
    track_solo,
    pattern
  };

  Kind kind = Kind::fixed;
  /// From 0.
  std::size_t place = 0;
  std::size_t knob = 0;
  Control fixed = Button::play;

  friend bool operator==(const GeneralControl&, const GeneralControl&) = default;
};

using GeneralMapping = MappingTo<GeneralControl>;

/// Empty if this song has no such control.
std::optional<Control> resolve(const GeneralControl& general, const Song& song,
                               std::optional<TrackId> selected);
/// The ways of naming a control of this song by its place.
std::vector<GeneralControl> general_forms(const Control& control, const Song& song);

/// `tempo`, `selected.knob 3`, `selected.filter`, `track 2.level`, `track 2.mute` or `pattern 4`.
std::string general_name(const GeneralControl& general);
std::vector<GeneralControl> all_general_controls();

}  // namespace hexdrum
