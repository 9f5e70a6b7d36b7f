#include "ui/widgets/generations.hpp"

#include <algorithm>

namespace hexdrum::ui {

void draw_generations(const Frame& frame, Rect box, const Automaton& automaton, Colour colour) {
  fill(frame, box, colour::well);
  box = box.inset(frame.px(6), frame.px(4));
  const auto size = static_cast<std::int64_t>(automaton.size());
  const float height = std::min(frame.px(12), box.height() / static_cast<float>(size));
  const auto columns =
      std::min(static_cast<std::int64_t>(box.width() / std::max(height, frame.px(4))),
               StreamHistory::length / size - 1);
  const float width = box.width() / static_cast<float>(columns);
  box = box.with_height(height * static_cast<float>(size));

  const bool live = frame.position().playing && frame.position().pattern == frame.selection.pattern;
  StreamHistory history = frame.view.playing.stream;
  if (!live) {
    history = {};
    for (Automaton::State state = automaton.known_before(0); state.steps < columns * size;) {
      const std::int64_t step = state.steps;
      history.push(step, automaton.advance(state));
    }
  }
  const std::int64_t first =
      std::max<std::int64_t>(0, (history.steps + size - 1) / size - columns) * size;
  for (std::int64_t step = first; step < history.steps; ++step) {
    const std::int64_t column = (step - first) / size;
    const float x = box.left + width * static_cast<float>(column);
    const float y = box.top + height * static_cast<float>(step % size);
    const Rect cell{x, y, x + width - 1, y + std::max(1.0F, height - (height > 3 ? 1.0F : 0.0F))};
    const Colour lit = live && step + 1 == history.steps ? colour::text : colour;
    fill(frame, cell, history.at(step) ? lit : colour::cell, 0);
  }
}

}  // namespace hexdrum::ui
