#pragma once

#include <cstddef>
#include <map>
#include <optional>

#include "engine/song/edit.hpp"
#include "engine/song/status.hpp"
#include "ui/frame/pages.hpp"
#include "ui/frame/theme.hpp"

namespace hexdrum::ui {

struct StepCursor {
  LineAddress line;
  std::size_t step = 0;
  /// The cursor was placed by a click. It then goes away when the pointer leaves the steps, so that
  /// the keys which play do not go on editing by surprise.
  bool follows_pointer = false;
};

/// What the user is looking at, which several panels share. It is no part of the song.
struct Selection {
  PatternId pattern{};
  /// The grid stays on `pattern`, instead of following the one that plays.
  bool pattern_pinned = false;
  Pages pages;
  std::optional<TrackId> track;
  std::optional<StepCursor> cursor;
  /// A track keeps its colour when others come, go and move.
  std::map<TrackId, Colour> colours;

  /// The track that the first mute key and the first pad stand for.
  std::size_t first_keyed_track = 0;
  /// The pattern that the first launch key stands for.
  std::size_t first_keyed_pattern = 0;
  bool full_screen = false;
  /// The arrows and Enter edit the piano roll, and not the grid.
  bool roll_has_keys = false;
  /// The piano roll has been edited, or its cursor moved, since it got the keys.
  bool roll_in_use = false;
  /// The piano roll and the computer's piano keep to the track's scale.
  bool keeps_to_scale = false;
  int piano_octave = 0;
  /// The launch that was queued or chosen in the last frame, to notice a new one.
  PatternChoice launched;

  /// Call it once a frame. Drops whatever is no longer in the song, and shows the pattern that
  /// plays, unless the user is `busy` in a field or a menu, or is editing at a cursor.
  void keep_in_step(const Song& song, const Position& position, bool busy);
  void give_keys_to_roll() {
    roll_has_keys = true;
    cursor.reset();
  }
  /// Takes the editing keys away from both the grid and the piano roll.
  void release_keys() {
    roll_has_keys = false;
    cursor.reset();
  }
  /// Whether steps or notes are being edited at a cursor, so that the pattern and the page that are
  /// shown must not follow the playhead.
  [[nodiscard]] bool edits_at_cursor() const {
    return roll_in_use || (cursor && !cursor->follows_pointer);
  }
  /// Puts a pattern on the grid, whichever is playing.
  void show(PatternId wanted, const Position& position);
  /// Shows the next pattern if `places` is 1, or the one before if it is -1, wrapping round.
  void show_neighbour(const Song& song, const Position& position, int places);
};

}  // namespace hexdrum::ui
