#pragma once

#include <array>
#include <vector>

#include "engine/notation/notes/key.hpp"

/// The pitches of the words that stand for several notes.
namespace hexdrum::hexnote {

/// The notes of a chord, in any octave.
using Triad = std::array<int, 3>;

Triad triad_on(Letter root, const Key& key);

/// `first`, then the two nearest notes of the chord beyond it.
std::vector<int> arpeggio(int first, const Triad& chord, bool downwards);
/// The arpeggio and one note back: root, third, fifth, third.
std::vector<int> rock_pattern(int first, const Triad& chord, bool downwards);
/// Up to `count` notes that lead on from `previous` and end on `last`.
std::vector<int> run(int previous, int last, int count, const Key& key);

}  // namespace hexdrum::hexnote
