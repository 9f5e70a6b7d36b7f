#include "engine/notation/notes/key.hpp"

#include <array>
#include <cstddef>
#include <cstdlib>

namespace hexdrum::hexnote {
namespace {

/// The place in F C G D A E B, the order in which keys gain their sharps.
int place_in_fifths(Letter letter) {
  return (2 * static_cast<int>(letter) + 1) % letter_count;
}

}  // namespace

Letter letter_above(Letter letter, int steps) {
  return static_cast<Letter>((static_cast<int>(letter) + steps) % letter_count);
}

int natural_semitones(Letter letter) {
  constexpr std::array semitones{0, 2, 4, 5, 7, 9, 11};
  return semitones[static_cast<std::size_t>(letter)];
}

int pitch_class(int pitch) {
  return (pitch % semitones_per_octave + semitones_per_octave) % semitones_per_octave;
}

std::optional<Key> Key::major(Letter tonic, int semitones) {
  const int sharps = place_in_fifths(tonic) - 1 + letter_count * semitones;
  if (std::abs(sharps) > letter_count) return std::nullopt;
  return Key{tonic, sharps};
}

int Key::semitones(Letter letter) const {
  const int place = place_in_fifths(letter);
  if (place < sharps) return natural_semitones(letter) + 1;
  return natural_semitones(letter) - (place >= letter_count + sharps ? 1 : 0);
}

bool Key::contains(int pitch) const {
  for (int step = 0; step < letter_count; ++step) {
    if (pitch_class(semitones(letter_above(tonic, step))) == pitch_class(pitch)) return true;
  }
  return false;
}

}  // namespace hexdrum::hexnote
