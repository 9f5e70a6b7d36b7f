#include "ui/frame/selection.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace hexdrum::ui {
namespace {

/// Forgets the colours of tracks that have gone, and gives each new track the least used colour.
/// Returns the new tracks.
std::vector<TrackId> colour_new_tracks(const Song& song, std::map<TrackId, Colour>& colours) {
  std::erase_if(colours, [&](const auto& entry) { return !song.index_of(entry.first); });
  const auto uses = [&](Colour colour) {
    return std::ranges::count_if(colours,
                                 [&](const auto& entry) { return entry.second == colour; });
  };
  std::vector<TrackId> added;
  for (const Track& track : song.tracks) {
    if (colours.contains(track.id)) continue;
    colours[track.id] = *std::ranges::min_element(colour::tracks, {}, uses);
    added.push_back(track.id);
  }
  return added;
}

}  // namespace

void Selection::keep_in_step(const Song& song, const Position& position, bool busy) {
  // A launch is playing and not editing, so it gives the keys back.
  const PatternChoice launch = position.queued ? position.queued->choice : position.chosen;
  if (std::exchange(launched, launch) != launch) release_keys();
  if (cursor) roll_has_keys = false;
  roll_in_use = roll_in_use && roll_has_keys;
  busy = busy || edits_at_cursor();
  if (first_keyed_track >= song.tracks.size()) first_keyed_track = 0;
  if (first_keyed_pattern >= song.patterns.size()) first_keyed_pattern = 0;
  const bool gone = !song.index_of(pattern);
  if (gone || pattern == position.pattern) pattern_pinned = false;
  if (gone || (!pattern_pinned && !busy)) {
    pattern = song.index_of(position.pattern) ? position.pattern : song.patterns.front().id;
  }

  // A track that is added alone is selected, but a whole kit leaves the selection where it is.
  if (const std::vector<TrackId> added = colour_new_tracks(song, colours); added.size() == 1)
    track = added.front();
  if (!track || !song.index_of(*track)) {
    track = song.tracks.empty() ? std::nullopt : std::optional(song.tracks.front().id);
  }
  if (cursor && (cursor->line.track != track || cursor->line.pattern != pattern)) cursor.reset();
}

void Selection::show(PatternId wanted, const Position& position) {
  pattern = wanted;
  pattern_pinned = wanted != position.pattern;
}

void Selection::show_neighbour(const Song& song, const Position& position, int places) {
  const auto count = std::ssize(song.patterns);
  const auto index = static_cast<std::ptrdiff_t>(song.index_of(pattern).value_or(0));
  show(song.patterns[static_cast<std::size_t>((index + places + count) % count)].id, position);
}

}  // namespace hexdrum::ui
