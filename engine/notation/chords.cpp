#include "engine/notation/chords.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

constexpr auto kinds = std::to_array<ChordKind>({
    {"maj", "", "047"},
    {"min", "m", "037"},
    {"dim", "dim", "036"},
    {"aug", "aug", "048"},
    {"sus2", "sus2", "027"},
    {"sus4", "sus4", "057"},
    {"5", "5", "07"},
    {"7", "7", "047a"},
    {"maj7", "maj7", "047b"},
    {"min7", "m7", "037a"},
    {"dim7", "dim7", "0369"},
    {"min7b5", "m7b5", "036a"},
    {"6", "6", "0479"},
    {"min6", "m6", "0379"},
    {"add9", "add9", "047e"},
    {"9", "9", "047ae"},
    {"maj9", "maj9", "047be"},
    {"min9", "m9", "037ae"},
});

std::set<int> pitch_classes(std::span<const int> pitches) {
  std::set<int> classes;
  for (const int pitch : pitches) classes.insert(pitch % 12);
  return classes;
}

}  // namespace

std::vector<int> ChordKind::pitches_from(int root) const {
  std::vector<int> pitches;
  pitches.reserve(intervals.size());
  for (const char interval : intervals) pitches.push_back(root + hex_value(interval).value_or(0));
  return pitches;
}

std::span<const ChordKind> chord_kinds() {
  return kinds;
}

const ChordKind* chord_of(std::span<const int> rising_pitches) {
  for (const ChordKind& kind : kinds) {
    if (std::ranges::equal(kind.pitches_from(rising_pitches.front()), rising_pitches)) return &kind;
  }
  return nullptr;
}

std::string name_of_notes(std::span<const int> rising_pitches, const Accidentals& accidentals) {
  const std::set<int> classes = pitch_classes(rising_pitches);
  std::string names;
  for (const int root : rising_pitches) {
    for (const ChordKind& kind : kinds) {
      if (classes.size() == kind.intervals.size() &&
          pitch_classes(kind.pitches_from(root)) == classes)
        return accidentals.key_name(root) + std::string(kind.symbol);
    }
    names += (names.empty() ? "" : " ") + accidentals.note_name(root);
  }
  return names;
}

}  // namespace hexdrum
