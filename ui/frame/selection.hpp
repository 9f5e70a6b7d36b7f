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
  /// One that a click has put there goes when the pointer leaves the steps, so that the keys which
  /// play are not left editing by surprise.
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
  std::size_t first_keyed_pattern = 0;
  bool full_screen = false;
  /// The arrows and Enter edit the piano roll, and not the grid.
  bool roll_has_keys = false;
  /// It has been edited, or its cursor moved, since it got them. So it stays on its pattern and
  /// bar.
  bool roll_in_use = false;
  /// The piano roll and the computer's piano keep to the track's scale.
  bool keeps_to_scale = false;
  int piano_octave = 0;
  /// The last pattern that was launched, to notice the next launch by.
  PatternChoice launched;

  /// Lets go of what is no longer in the song, and goes with the pattern that plays. That waits
  /// while the user is `busy` in a field or a menu, or is editing steps with the arrow keys.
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
  /// `places` is 1 for the next, and -1 for the one before.
  void show_neighbour(const Song& song, const Position& position, int places);
};

}  // namespace hexdrum::ui
