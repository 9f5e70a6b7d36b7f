#pragma once

#include <cstdint>
#include <optional>

namespace hexdrum::hexnote {

constexpr int semitones_per_octave = 12;
constexpr int letter_count = 7;

/// The name of a note, without its accidental.
enum class Letter : std::uint8_t { c, d, e, f, g, a, b };

Letter letter_above(Letter letter, int steps);
/// Semitones above C.
int natural_semitones(Letter letter);
/// From 0 to 11, for negative pitches too.
int pitch_class(int pitch);

/// A major key.
struct Key {
  Letter tonic = Letter::c;
  int sharps = 0;  ///< Negative for flats.

  /// On `tonic` raised by `semitones`, unless that needs more than seven sharps or flats.
  static std::optional<Key> major(Letter tonic, int semitones);

  /// Semitones above C, with the key's sharp or flat.
  [[nodiscard]] int semitones(Letter letter) const;
  [[nodiscard]] bool contains(int pitch) const;
};

}  // namespace hexdrum::hexnote
