#include "engine/sequencer/stream_reader.hpp"

#include <algorithm>

namespace hexdrum {
namespace {

constexpr int most_steps_per_read = 1024;

}  // namespace

std::int64_t StreamReader::note_at(const Automaton& automaton, std::int64_t step) {
  const std::int64_t oldest = std::max(known_from_, state_.steps - StreamHistory::length);
  const bool behind = state_.steps + most_steps_per_read < automaton.known_before(step - 1).steps;
  if (automaton_ != &automaton || (step > 0 && step - 1 < oldest) || step < oldest || behind) {
    automaton_ = &automaton;
    state_ = automaton.known_before(step - 1);
    known_from_ = state_.steps;
    history_ = {};
    poked_step_.reset();
  }
  for (int budget = most_steps_per_read; state_.steps <= step && budget > 0; --budget) {
    const std::int64_t taken = state_.steps;
    history_.push(taken, automaton.advance(state_));
  }
  if (state_.steps <= step || !history_.at(step)) return 0;
  if (poked_step_ != step && !automaton.begins_note(step, step > 0 && history_.at(step - 1)))
    return 0;

  // Of a held note that began a little while ago, some is known and the rest is still to come.

  if (!automaton.held()) return 1;
  std::int64_t end = step + 1;
  while (end < state_.steps && history_.at(end)) ++end;
  return end - step + (end == state_.steps ? automaton.note_steps(state_) - 1 : 0);
}

void StreamReader::poke() {
  if (automaton_ == nullptr || state_.steps == 0) return;
  poked_step_ = state_.steps - 1;
  state_.cells[(state_.next_cell + automaton_->size() - 1) % automaton_->size()] = true;
  history_.push(*poked_step_, true);
}

}  // namespace hexdrum
