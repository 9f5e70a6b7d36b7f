#include "engine/notation/accidentals.hpp"

#include <array>
#include "engine/base/parameter.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {

Accidentals::Accidentals(std::string_view keys_text) {
  const std::string text = lower_case(keys_text);
  std::bitset<12> sharps;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at - 1] < 'a' || text[at - 1] > 'g') continue;
    const auto white_key = static_cast<std::size_t>(semitones_of_letter(text[at - 1]));
    if (text[at] == '#') sharps.set((white_key + 1) % 12);
    if (text[at] == 'b') flats_.set((white_key + 11) % 12);
  }
  if (flats_.any() && sharps.none()) flats_.set();
}

Accidentals Accidentals::over_root(int root_pitch) {
  // Round the circle of fifths from F, the white keys come first and then the black ones. Those
  // that are more than six fifths above the root are nearer from below, as flats.
  constexpr int white_keys = 7;
  const int root_fifths = (root_pitch * 7 + 1) % 12;
  Accidentals accidentals;
  for (int fifths = root_fifths + white_keys; fifths < 12; ++fifths)
    accidentals.flats_.set(static_cast<std::size_t>((fifths * 7 + 5) % 12));
  return accidentals;
}

std::string Accidentals::key_name(int pitch) const {
  const std::string sharp = hexdrum::note_name(pitch);
  if (sharp[1] != '#') return {sharp[0]};
  return flats_[static_cast<std::size_t>(pitch % 12)]
             ? std::string{hexdrum::note_name(pitch + 1)[0], 'b'}
             : std::string{sharp[0], '#'};
}

std::string Accidentals::note_name(int pitch) const {
  return key_name(pitch) + std::to_string(pitch / 12 - 1);
}

int semitones_of_letter(char letter) {
  static constexpr std::array from_a{9, 11, 0, 2, 4, 5, 7};
  return from_a[static_cast<std::size_t>(letter - 'a')];
}

}  // namespace hexdrum
