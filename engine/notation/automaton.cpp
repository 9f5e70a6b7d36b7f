#include "engine/notation/automaton.hpp"

#include <algorithm>

namespace hexdrum {
namespace {

constexpr std::int64_t checkpoint_steps = 512;
/// Enough for the whole range of MIDI's Song Position in 64th notes.
constexpr std::size_t checkpoint_count = 128;

}  // namespace

Automaton::Automaton(std::uint8_t rule, const Cells& cells, std::size_t size, Beats step_length,
                     bool held)
    : rule_(rule), size_(size), step_length_(step_length), held_(held), checkpoints_{cells} {
  for (State state{cells}; checkpoints_.size() < checkpoint_count;
       checkpoints_.push_back(state.cells)) {
    for (std::int64_t i = 0; i < checkpoint_steps; ++i) advance(state);
  }
}

bool Automaton::advance(State& state) const {
  const auto after = [&](std::size_t cell) { return cell + 1 == size_ ? 0 : cell + 1; };
  const std::size_t cell = state.next_cell;
  state.next_cell = after(cell);
  unsigned pattern = 0;
  for (const std::size_t read : {cell, state.next_cell, after(state.next_cell)})
    pattern = 2 * pattern + (state.cells[read] ? 1 : 0);
  const bool result = (rule_ >> pattern & 1) != 0;
  state.cells[cell] = result;
  ++state.steps;
  return result;
}

Automaton::State Automaton::known_before(std::int64_t step) const {
  const auto index =
      std::min(static_cast<std::size_t>(std::max<std::int64_t>(0, step) / checkpoint_steps),
               checkpoint_count - 1);
  const std::int64_t steps = static_cast<std::int64_t>(index) * checkpoint_steps;
  return {checkpoints_[index], steps, static_cast<std::size_t>(steps) % size_};
}

std::int64_t Automaton::note_steps(State state) const {
  std::int64_t count = 1;
  while (held_ && state.steps % longest_note_steps != 0 && advance(state)) ++count;
  return count;
}

}  // namespace hexdrum
