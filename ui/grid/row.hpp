#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/base/input_error.hpp"
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// One step as it stands on a page of the grid.
struct Cell {
  std::size_t step = 0;
  /// Which time round a short line it is.
  std::int64_t pass = 0;
  /// In beats from the left edge of the page, and cut off at its edges.
  double begin = 0;
  double end = 0;
};

/// A line as the grid shows it this frame: a page of it, with its repeats if it is short.
struct Row {
  LineAddress address;
  const Track* track = nullptr;
  /// What is being typed, if that compiles. Never without steps.
  Line line;
  Beats page_beats;
  std::int64_t page = 0;
  /// Where the line is playing, in beats along the row's pages and repeats.
  std::optional<double> playhead;

  /// As the song file has it: `kick`, or `kick.decay` for a lane.
  [[nodiscard]] std::string name() const {
    return address.lane ? track->name + "." + std::string(target_name(*address.lane, *track->voice))
                        : track->name;
  }
  /// What its digits set.
  [[nodiscard]] Target target() const { return address.lane.value_or(track->options.value); }
  [[nodiscard]] std::int64_t page_count() const { return ceil_divide(line->length, page_beats); }
  [[nodiscard]] std::int64_t page_of(std::size_t step) const {
    return floor_divide(line->steps[step].start, page_beats);
  }
  /// Steps too short to tell apart at `most` across the page are left out, rests first.
  [[nodiscard]] std::vector<Cell> cells(std::size_t most) const;
  [[nodiscard]] bool is_playing(const Cell& cell) const;
  [[nodiscard]] std::optional<std::size_t> playing_step() const;

  /// Puts the playhead at `beat`, counted from the start of the pattern.
  void play_at(double beat);
  /// Makes an edit of the line as part of the current gesture, or says why not.
  template <class Change>
  void change(Frame& frame, Change edit_line) {
    try {
      line = edit_line(line);
      frame.edit_in_gesture(edit::SetLine{address, line});
    } catch (const LineError& error) {
      frame.refusal = error.what();
    }
  }
};

}  // namespace hexdrum::ui
