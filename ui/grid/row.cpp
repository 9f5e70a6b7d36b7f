#include "ui/grid/row.hpp"

#include <algorithm>
#include <cmath>

#include "engine/notation/line_edits.hpp"

namespace hexdrum::ui {

std::vector<Cell> Row::cells(std::size_t most) const {
  const std::vector<Step>& steps = line->steps;
  const double width = page_beats.to_double();
  const double length = line->length.to_double();
  const double left = width * static_cast<double>(page);
  const double finest = width / static_cast<double>(most);
  constexpr double hair = 1e-9;

  std::vector<Cell> cells;
  const Beats first_beat = page_beats * page;
  const std::int64_t first_pass = floor_divide(first_beat, line->length);
  for (std::int64_t pass = first_pass; line->length * pass < first_beat + page_beats; ++pass) {
    const double shift = length * static_cast<double>(pass) - left;
    const std::size_t first =
        pass == first_pass ? line->index_at(first_beat - line->length * pass) : 0;
    for (std::size_t i = first; i < steps.size(); ++i) {
      const double begin = steps[i].start.to_double() + shift;
      if (begin >= width - hair) break;
      const Cell cell{i, static_cast<std::int64_t>((std::max(0.0, begin) + hair) / length),
                      std::max(0.0, begin), std::min(width, begin + steps[i].length.to_double())};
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

std::int64_t Row::page_of(std::size_t step) const {
  const Beats start = line->steps[step].start;
  const Beats next = start + line->length * ceil_divide(page_beats * page - start, line->length);
  return next < page_beats * (page + 1) ? page : floor_divide(start, page_beats);
}

void Row::play_at(double beat, Beats span) {
  const double length = line->length.to_double();
  const double width = page_beats.to_double();
  const double in_pattern = std::fmod(beat, span.to_double());
  const double left = width * std::floor(in_pattern / width);
  double nearest = in_pattern + std::remainder(beat - in_pattern, length);
  if (nearest < 0 || (nearest < left && nearest + length < left + width)) nearest += length;
  if (nearest >= left + width && nearest - length >= left) nearest -= length;
  playhead = nearest;
}

void set_step(Frame& frame, Row& row, std::size_t step, std::optional<Digit> value) {
  if (step >= row.line->steps.size() || row.line->steps[step].value == value) return;
  Step heard = row.line->steps[step];
  heard.value = value;
  row.change(frame, [&](const Line& line) { return with_step(line, step, value); });
  if (value) heard.pitch = row.line->steps[row.line->index_at(heard.start)].pitch;
  if (value && !row.address.lane && !frame.position().playing)
    frame.perform(action::Audition{row.track->id, heard});
}

}  // namespace hexdrum::ui
