#include "engine/song/size.hpp"

#include <algorithm>

#include "engine/base/text.hpp"
#include "engine/notation/line_pool.hpp"

namespace hexdrum {
namespace {

/// A track's name is repeated in every pattern, and in the name of each of its controls.
constexpr std::size_t max_name_characters = 256;
/// These leave room, under the limits of a file, for its comments and its other keys.
constexpr std::size_t max_edited_lines = 80'000;
constexpr std::size_t max_edited_megabytes = 3;

template <class Visit>
void for_each_line(const Song& song, const Pattern& pattern, Visit visit) {
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Part& part = pattern.parts[i];
    if (!part.line->text.empty()) visit(song.tracks[i], part.line);
    for (const Lane& lane : part.lanes) visit(song.tracks[i], lane.line);
  }
}

struct SongSize {
  std::size_t lines = 0;
  std::size_t bytes = 0;
  /// With lines that are alike counted each time.
  std::size_t steps = 0;
};

SongSize size_of(const Song& song) {
  constexpr std::size_t key_bytes = 20;  // quotes, the equals sign and a lane's name
  SongSize size;
  for (const Pattern& pattern : song.patterns) {
    for_each_line(song, pattern, [&](const Track& track, const Line& line) {
      ++size.lines;
      size.bytes += track.name.size() + key_bytes + line->text.size();
      size.steps += line->counted_steps;
    });
  }
  for (const ChainEntry& entry : song.chain)
    size.bytes += song.patterns[song.index_of(entry.pattern).value_or(0)].name.size() + 1;
  return size;
}

bool has_too_many_steps(const Song& song) {
  LinePool pool;
  for (const Pattern& pattern : song.patterns)
    for_each_line(song, pattern, [&](const Track& /*track*/, const Line& line) { pool.add(line); });
  return pool.overfull();
}

/// Whether nothing that `size_of` counts has changed. This is quick, since patterns that the two
/// songs share are compared by pointer.
bool same_lines_and_names(const Song& a, const Song& b) {
  return a.patterns == b.patterns && a.chain == b.chain &&
         std::ranges::equal(a.tracks, b.tracks, {}, &Track::name, &Track::name);
}

}  // namespace

std::optional<std::string> name_problem(std::string_view name) {
  if (name.empty()) return "A name cannot be empty.";
  if (character_count(name) <= max_name_characters) return std::nullopt;
  return "Too long: the limit for a name is " + std::to_string(max_name_characters) +
         " characters.";
}

std::optional<std::string> track_name_problem(std::string_view name) {
  if (name == "beats")
    return "A track cannot be called \"beats\": in a pattern, that key is its length.";
  return name_problem(name);
}

std::optional<std::string> growth_problem(const Song& before, const Song& after) {
  if (same_lines_and_names(before, after)) return std::nullopt;
  const SongSize size = size_of(after);
  const std::string too_much = "Too much: the limit for all the lines of a song is ";
  if (size.lines > max_edited_lines && size.lines > size_of(before).lines)
    return too_much + std::to_string(max_edited_lines) + " lines and lanes.";
  if (size.bytes > max_edited_megabytes << 20U && size.bytes > size_of(before).bytes)
    return too_much + std::to_string(max_edited_megabytes) + " MB of text.";
  if (size.steps > max_song_steps && has_too_many_steps(after))
    return too_much + std::to_string(max_song_steps) + " steps.";
  return std::nullopt;
}

}  // namespace hexdrum
