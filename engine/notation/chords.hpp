#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/notation/accidentals.hpp"

namespace hexdrum {

struct ChordKind {
  /// As a `keys` line writes it after the root: `min7`.
  std::string_view name;
  /// As a chord chart does: `m7`. A `keys` line may use this too.
  std::string_view symbol;
  /// A hex digit for each note: its semitones above the root.
  std::string_view intervals;

  [[nodiscard]] std::vector<int> pitches_from(int root) const;
};

std::span<const ChordKind> chord_kinds();
/// The chord that has just these pitches, from its root up. Null if there is none.
const ChordKind* chord_of(std::span<const int> rising_pitches);
/// `A3` for one note, `Am7` for a chord in any inversion, or else the names of all the notes.
std::string name_of_notes(std::span<const int> rising_pitches, const Accidentals& accidentals = {});

}  // namespace hexdrum
