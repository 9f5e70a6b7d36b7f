#include "engine/format/imported_song.hpp"

#include "engine/song/size.hpp"

namespace hexdrum {

bool can_name_imported_track(std::string_view name) {
  return !track_name_problem(name) && name != "tempo";
}

void set_length_and_tempo(const Song& song, Pattern& pattern, Beats length, double tempo_bpm) {
  if (song.length_of(pattern) != length) pattern.beats = length;
  if (tempo_bpm != song.tempo_bpm()) pattern.tempo_bpm = tempo_bpm;
}

bool chain_ends_with(const Song& song, PatternId pattern) {
  return !song.chain.empty() && song.chain.get().back().pattern == pattern;
}

void append_to_chain(Song& song, PatternId pattern) {
  if (chain_ends_with(song, pattern)) {
    ++song.chain.edit().back().repeats;
  } else {
    song.chain.edit().push_back({pattern});
  }
}

}  // namespace hexdrum
