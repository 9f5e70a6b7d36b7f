#pragma once

#include <ostream>
#include <random>
#include <string>
#include <vector>

#include "engine/sequencer/event.hpp"
#include "engine/song/edit.hpp"

namespace hexdrum {

// NOLINTNEXTLINE(readability-identifier-naming): GoogleTest looks for this name
inline void PrintTo(Beats beats, std::ostream* out) {
  *out << beats.to_string();
}

}  // namespace hexdrum

namespace hexdrum::test {

using Random = std::mt19937;
/// From 0 up to, but not including, `count`.
std::size_t below(Random& random, std::size_t count);
double between(Random& random, double least, double most);

Song song_from(const std::string& toml);
/// One track, `t`, with these keys, playing one line. A `;` stands for a line break.
Song track_song(const std::string& keys, const std::string& line, const std::string& top = "",
                const std::string& more = "");
/// The keys of a short sine with a sharp onset.
inline const std::string blip =
    "voice='pm';value='level';note=81;decay=0.02;sustain=0;feedback=0;index=0";

/// A song as text, without its ids or the order of its lanes and mappings.
std::string meaning(Song song);

/// The message of the InputError that reading the song gives, or nothing.
std::string error_in(const std::string& toml);
/// `COLUMN: hint` for a line that does not compile, or nothing.
std::string line_error(const std::string& line);
std::string file_text(const std::string& path_in_project);

struct TimedHit : Hit {
  double seconds = 0;
};
std::vector<TimedHit> hits_of(const Song& song, Beats beats);
/// Their written beats, with spaces between.
std::string beats_of(const std::vector<TimedHit>& hits);

/// In any notation and spelling.
std::string random_line(Random& random);
std::string random_keys(Random& random);
/// Of any kind. It may be one that the song refuses.
Edit random_edit(Random& random, const Song& song);
Song randomly_edited(Random& random, const Song& song);

}  // namespace hexdrum::test
