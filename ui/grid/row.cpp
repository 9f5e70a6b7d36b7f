#include "ui/grid/row.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum::ui {

std::vector<Cell> Row::cells(std::size_t most) const {
  const std::vector<Step>& steps = line->steps;
  const double width = page_beats.to_double();
  const double length = line->length.to_double();
  const double left = width * static_cast<double>(page);
  const double finest = width / static_cast<double>(most);
  constexpr double hair = 1e-9;

  std::vector<Cell> cells;
  const std::int64_t passes = page_count() > 1 ? 1 : ceil_divide(page_beats, line->length);
  const std::size_t first = page == 0 ? 0 : line->index_at(page_beats * page);
  for (std::int64_t pass = 0; pass < passes; ++pass) {
    const double shift = length * static_cast<double>(pass) - left;
    for (std::size_t i = first; i < steps.size(); ++i) {
      const double begin = steps[i].start.to_double() + shift;
      if (begin >= width - hair) break;
      const Cell cell{i, pass, std::max(0.0, begin),
                      std::min(width, begin + steps[i].length.to_double())};
      if (cells.empty() || cell.begin - cells.back().begin >= finest) {
        cells.push_back(cell);
        continue;
      }
      cells.back().end = std::max(cells.back().end, cell.end);
      if (steps[i].value) cells.back().step = i;
    }
  }
  return cells;
}

bool Row::is_playing(const Cell& cell) const {
  if (!playhead) return false;
  const double beat = *playhead - page_beats.to_double() * static_cast<double>(page);
  return beat >= cell.begin && beat < cell.end;
}

std::optional<std::size_t> Row::playing_step() const {
  if (!playhead) return std::nullopt;
  return line->index_at(Beats::at_or_before(std::fmod(*playhead, line->length.to_double())));
}

void Row::play_at(double beat) {
  // A line that fits the page a whole number of times plays through its repeats, in step with the
  // rest.
  const bool fits = (page_beats / line->length).denominator() == 1;
  playhead = std::fmod(beat, (fits ? page_beats : line->length).to_double());
}

}  // namespace hexdrum::ui
