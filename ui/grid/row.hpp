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
  /// How many times the page has shown its step already.
  std::int64_t pass = 0;
  /// In beats from the left edge of the page, and cut off at its edges.
  double begin = 0;
  double end = 0;
};

/// A line as the grid shows it this frame: a page of it, with its repeats if it is short.
struct Row {
  LineAddress address;
  const Track* track = nullptr;
  /// The draft that is being typed if it compiles, and otherwise the song's line. It always has
  /// steps: rests stand in for an empty line.
  Line line;
  Beats page_beats;
  std::int64_t page = 0;
  /// Where the line is playing, in beats along the pattern.
  std::optional<double> playhead;

  /// As the song file has it: `kick`, or `kick.decay` for a lane.
  [[nodiscard]] std::string name() const {
    return address.lane ? track->name + "." + std::string(target_name(*address.lane, *track->voice))
                        : track->name;
  }
  /// What its digits set.
  [[nodiscard]] Target target() const { return address.lane.value_or(track->options.value); }
  /// A page that shows this step: the present one if it does, and otherwise the first.
  [[nodiscard]] std::int64_t page_of(std::size_t step) const;

  /// The steps on the page. Any that start less than `1 / most` of a page apart share a cell, which
  /// shows a hit rather than a rest.
  [[nodiscard]] std::vector<Cell> cells(std::size_t most) const;
  [[nodiscard]] bool is_playing(const Cell& cell) const;
  [[nodiscard]] std::optional<std::size_t> playing_step() const;

  /// Sets the playhead. `beat` counts from when the pattern began, and the grid's pages cover
  /// `span`. A line whose length does not divide `span` drifts against the others, so its playhead
  /// goes on the repeat of its playing step that is nearest to theirs, on the same page if
  /// possible.
  void play_at(double beat, Beats span);

  /// Makes an edit of the line as part of the current gesture, or says why not.
  template <class Change>
  void change(Frame& frame, Change edit_line) {
    try {
      const Line& changed = edit_line(line);
      frame.edit_in_gesture(edit::SetLine{address, changed});
      // The rest of this frame needs steps to draw. The next one shows an empty line as rests.
      if (!changed->steps.empty()) line = changed;
    } catch (const LineError& error) {
      frame.refusal = error.what();
    }
  }
};

/// Sets or clears a step, and sounds it if the song is stopped.
void set_step(Frame& frame, Row& row, std::size_t step, std::optional<Digit> value);

}  // namespace hexdrum::ui
