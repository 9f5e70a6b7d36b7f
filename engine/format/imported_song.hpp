#pragma once

#include <string>
#include <string_view>

#include "engine/song/song.hpp"

/// What the importers of scores and of MIDI files both do to build a song.
namespace hexdrum {

/// `name`, or if `is_taken` says so, the first free one with `separator` and 2, 3 and so on added.
template <class IsTaken>
std::string unused_name(const std::string& name, std::string_view separator, IsTaken is_taken) {
  std::string candidate = name;
  for (int number = 2; is_taken(candidate); ++number)
    candidate = name + std::string(separator) + std::to_string(number);
  return candidate;
}

/// Whether an imported track may have this name. `tempo` is left for the patterns' own key.
bool can_name_imported_track(std::string_view name);

/// Gives a pattern that has its lines a length and a tempo of its own, where it needs them.
void set_length_and_tempo(const Song& song, Pattern& pattern, Beats length, double tempo_bpm);

bool chain_ends_with(const Song& song, PatternId pattern);
/// Plays the pattern once more at the end of the chain, as a repeat if it is last there already.
void append_to_chain(Song& song, PatternId pattern);

}  // namespace hexdrum
