#pragma once

#include <optional>
#include <vector>

#include "engine/notation/chords.hpp"
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

using Notes = std::vector<MelodyNote>;

/// What the piano roll remembers from frame to frame.
struct RollState {
  Notes selected;
  /// Notes are being selected by keyboard, so they stay selected as the cursor moves.
  bool selects_by_key = false;
  /// The copied notes, moved so that the first starts at beat 0.
  Notes clipboard;
  /// The chord that a click draws, or null for single notes.
  const ChordKind* chord = nullptr;
  /// Dragging over empty rows selects, instead of drawing.
  bool pointer_selects = false;
  /// New notes are like the last that was touched. With no length they are one step.
  std::optional<Beats> length;
  Digit level = full_digit;
  int cursor_pitch = 60;
  /// The pitch in the middle of the rows.
  int middle_pitch = 60;
  std::int64_t bars_shown = 1;
};

/// The selected track's line as the piano roll shows it this frame, and the edits of it.
struct Roll {
  /// `shown` is the line, or the draft of it that is being typed.
  Roll(Frame& drawn, RollState& remembered, const Track& rolled, Line shown);

  /// Sets `box`, and chooses the pitches in `rows` around the middle pitch.
  void lay_out(Rect rows_box);
  [[nodiscard]] Beats first_beat() const {
    return beats_shown * (frame.selection.pages.shown() / state.bars_shown);
  }
  [[nodiscard]] std::int64_t page_count() const {
    return ceil_divide(std::max(melody.length, pattern_length), beats_shown);
  }
  [[nodiscard]] float x_of(double beat) const;
  [[nodiscard]] double beat_at(float x) const;
  /// The start of the step that is there.
  [[nodiscard]] Beats step_at(float x) const;
  [[nodiscard]] int pitch_at(float y) const;
  /// Empty if it has no row on screen.
  [[nodiscard]] std::optional<Rect> row_of(int pitch) const;
  [[nodiscard]] std::optional<Rect> box_of(const MelodyNote& note) const;
  [[nodiscard]] std::optional<MelodyNote> note_at(ImVec2 point) const;

  /// The track's scale if the roll keeps to it, and otherwise the chromatic scale.
  [[nodiscard]] Scale scale() const;
  [[nodiscard]] int moved(int pitch, int rows_up) const;
  [[nodiscard]] bool is_selected(const MelodyNote& note) const;
  /// A note, or the chord that is being drawn.
  [[nodiscard]] Notes drawn_at(Beats start, int pitch) const;
  /// The notes moved in time and pitch. Empty if any would start before beat 0 or leave the range
  /// of pitches.
  [[nodiscard]] std::optional<Notes> shifted(Notes notes, Beats later, int rows_up,
                                             int octaves_up = 0) const;

  /// Takes `old` out of the line, puts `fresh` in, and selects `fresh`. With `from`, the change is
  /// made to that line instead of the present one, so that a drag does not erase the notes that it
  /// passes over.
  void replace(const Notes& old, const Notes& fresh, const Line& from = nullptr);
  /// Cuts the line short, or adds rests.
  void set_line_length(Beats length);
  void copy() const;
  /// Puts the copied notes at the cursor, and moves the cursor past them.
  void paste();
  void hear(const Notes& notes) const;
  void move_cursor(Beats beat);

  Frame& frame;
  RollState& state;
  const Track& track;
  LineAddress address;
  Line line;
  Melody melody;
  Accidentals accidentals;
  Beats pattern_length;
  /// The width of the roll, which may be several pages of the grid.
  Beats beats_shown;
  StepEntry cursor;
  /// In beats of the pattern.
  std::optional<double> playhead;
  Rect box;
  /// The pitch of each row on screen, from the top.
  std::vector<int> rows;
};

Notes with_length_added(Notes notes, Beats added, Beats shortest);
Notes with_level(Notes notes, Digit level);

}  // namespace hexdrum::ui
