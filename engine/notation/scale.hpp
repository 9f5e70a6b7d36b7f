#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace hexdrum {

/// Some of the twelve semitones of each octave, counted up from a root. Real-time safe.
struct Scale {
  std::string_view name;
  /// A character for each semitone, with an x for those that it has.
  std::string_view semitones;

  [[nodiscard]] bool has(int above_root) const {
    return semitones[static_cast<std::size_t>((above_root % 12 + 12) % 12)] == 'x';
  }
  /// Where a note gets to by so many degrees up, or down. Both are in semitones above the root.
  [[nodiscard]] int moved(int above_root, int degrees) const {
    const int way = degrees < 0 ? -1 : 1;
    while (degrees != 0) {
      above_root += way;
      if (has(above_root)) degrees -= way;
    }
    return above_root;
  }
  friend bool operator==(const Scale&, const Scale&) = default;
};

inline constexpr auto scales = std::to_array<Scale>({
    {"chromatic", "xxxxxxxxxxxx"},
    {"major", "x.x.xx.x.x.x"},
    {"minor", "x.xx.x.xx.x."},
    {"dorian", "x.xx.x.x.xx."},
    {"phrygian", "xx.x.x.xx.x."},
    {"lydian", "x.x.x.xx.x.x"},
    {"mixolydian", "x.x.xx.x.xx."},
    {"locrian", "xx.x.xx.x.x."},
    {"harmonic minor", "x.xx.x.xx..x"},
    {"melodic minor", "x.xx.x.x.x.x"},
    {"major pentatonic", "x.x.x..x.x.."},
    {"minor pentatonic", "x..x.x.x..x."},
    {"blues", "x..x.xxx..x."},
    {"whole tone", "x.x.x.x.x.x."},
});

/// A track that has no scale has this one.
inline constexpr Scale chromatic_scale = scales[0];
/// From C, it is the piano's white keys.
inline constexpr Scale major_scale = scales[1];
static_assert(chromatic_scale.name == "chromatic" && major_scale.name == "major");

}  // namespace hexdrum
