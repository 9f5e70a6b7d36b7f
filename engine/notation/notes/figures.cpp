#include "engine/notation/notes/figures.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdlib>

namespace hexdrum::hexnote {

Triad triad_on(Letter root, const Key& key) {
  return {key.semitones(root), key.semitones(letter_above(root, 2)),
          key.semitones(letter_above(root, 4))};
}

std::vector<int> arpeggio(int first, const Triad& chord, bool downwards) {
  const int direction = downwards ? -1 : 1;
  std::vector<int> pitches{first};
  for (int pitch = first + direction; pitches.size() < chord.size(); pitch += direction) {
    if (std::ranges::count(chord, pitch_class(pitch), pitch_class) > 0) pitches.push_back(pitch);
  }
  return pitches;
}

std::vector<int> rock_pattern(int first, const Triad& chord, bool downwards) {
  const std::vector<int> out = arpeggio(first, chord, downwards);
  return {out[0], out[1], out[2], out[1]};
}

std::vector<int> run(int previous, int last, int count, const Key& key) {
  if (previous == last) return {last};
  const int direction = last < previous ? -1 : 1;
  std::vector<int> path;
  for (int pitch = previous; pitch != last;) path.push_back(pitch += direction);

  // The format's description has a run turn chromatic only below ten semitones.
  constexpr int narrowest_forced_scale = 10;
  const auto foreign = [&](int pitch) { return pitch != last && !key.contains(pitch); };
  const bool scale_suffices = std::ssize(path) - std::ranges::count_if(path, foreign) >= count;
  if (scale_suffices || std::abs(last - previous) >= narrowest_forced_scale)
    std::erase_if(path, foreign);

  const std::size_t played = std::min(path.size(), static_cast<std::size_t>(count));
  std::vector<int> pitches;
  for (std::size_t i = 1; i <= played; ++i) pitches.push_back(path[i * path.size() / played - 1]);
  return pitches;
}

}  // namespace hexdrum::hexnote
