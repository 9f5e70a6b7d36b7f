#pragma once

#include <list>
#include <optional>
#include <vector>

#include "ui/grid/line_field.hpp"
#include "ui/grid/step_pointer.hpp"
#include "ui/grid/track_header.hpp"

namespace hexdrum::ui {

/// The pattern: for each track and lane a header, its steps, and its text.
class Grid {
 public:
  void draw(Frame& frame, Rect box);

  /// The height in pixels that shows the ruler and every row at its smallest.
  static float least_height(const Frame& frame);

  [[nodiscard]] std::optional<TrackId> track_under_pointer() const { return under_pointer_; }

  /// The line, or the last good reading of what is being typed in its place.
  [[nodiscard]] Line preview(const LineAddress& address) {
    return state_of(address).field.preview();
  }
  /// Gives the line's text field the keys, with the caret at this byte.
  void type_in(const LineAddress& address, std::size_t offset) {
    state_of(address).field.focus({offset, offset});
  }
  /// Sends what is being typed, as a save must.
  void send_drafts(Frame& frame);
  [[nodiscard]] std::vector<std::string> drafts() const;
  [[nodiscard]] bool has_draft() const { return !drafts().empty(); }
  /// Whether the field that has the keys differs from the song.
  [[nodiscard]] bool typing_draft() const;

 private:
  /// What is remembered of a row from frame to frame.
  struct RowState {
    LineAddress address;
    LineField field;

    std::size_t menu_step = 0;
    /// For a `rule` line: the pass of its stream that is shown.
    Line stream;
    std::int64_t stream_pass = 0;
  };

  RowState& state_of(const LineAddress& address);
  Row make_row(const Frame& frame, const Track& track, std::optional<Target> lane,
               const Line& line);
  std::vector<Row> make_rows(const Frame& frame);
  void draw_rows(Frame& frame, Rect box, std::vector<Row>& rows, bool show_cursor);
  /// `opened_height` is the extra height below `box` that its text takes while it is wrapped.
  void draw_row(Frame& frame, Rect box, float opened_height, Row& row);
  void draw_steps(Frame& frame, Rect box, Row& row, RowState& state);

  /// Chooses the page to show, and gives each row that page and its playhead. Returns the page that
  /// is playing.
  std::optional<std::int64_t> turn_pages(Frame& frame, std::vector<Row>& rows);
  void keep_in_sight(Frame& frame, Rect strip, Row& row, bool show_cursor, bool show_track);

  std::list<RowState> states_;
  TrackHeaders headers_;
  StepPointer pointer_;
  /// What stands in for an empty line.
  Line rests_ = silent_line();
  /// Where the cursor for entering notes was in the last frame.
  Beats entry_beat_;
  /// The selected track and the height for the rows. When either changes, it scrolls to that track.
  std::pair<std::optional<TrackId>, float> scrolled_for_;
  std::optional<TrackId> under_pointer_;
};

}  // namespace hexdrum::ui
