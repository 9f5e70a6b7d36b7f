#include "ui/frame/selection.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum::ui {
namespace {

/// Gives each the least used colour, and selects one that has come alone.
void colour_new_tracks(const Song& song, decltype(Selection::colours)& colours,
                       std::optional<TrackId>& track) {
  std::erase_if(colours, [&](const auto& entry) { return !song.index_of(entry.first); });
  const bool same_song = !colours.empty();
  const std::optional<TrackId> before = track;
  int added = 0;
  for (const Track& each : song.tracks) {
    if (colours.contains(each.id)) continue;
    const auto uses = [&](Colour colour) {
      return std::ranges::count_if(colours,
                                   [&](const auto& entry) { return entry.second == colour; });
    };
    colours[each.id] = *std::ranges::min_element(colour::tracks, {}, uses);
    if (same_song && added++ == 0) track = each.id;
  }
  if (added > 1) track = before;  // A whole kit has come.
}

}  // namespace

void Selection::keep_in_step(const Song& song, const Position& position, bool busy) {
  // A launch is playing and not editing, so it gives the keys back.
  const PatternChoice launch = position.queued ? position.queued->choice : position.chosen;
  if (std::exchange(launched, launch) != launch) {
    cursor.reset();
    roll_has_keys = false;
  }
  if (cursor) roll_has_keys = false;
  roll_in_use = roll_in_use && roll_has_keys;
  busy = busy || roll_in_use || (cursor && !cursor->follows_pointer);
  if (first_keyed_track >= song.tracks.size()) first_keyed_track = 0;

  if (first_keyed_pattern >= song.patterns.size()) first_keyed_pattern = 0;
  const bool gone = !song.index_of(pattern);
  if (gone || pattern == position.pattern) pattern_pinned = false;
  if (gone || (!pattern_pinned && !busy)) {
    pattern = song.index_of(position.pattern) ? position.pattern : song.patterns.front().id;
  }

  colour_new_tracks(song, colours, track);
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
