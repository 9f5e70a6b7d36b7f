#include "engine/sequencer/line_cursor.hpp"

#include <algorithm>

namespace hexdrum {

void LineCursor::seek(const Phrase& phrase, Beats beat) {
  phrase_ = &phrase;
  if (phrase.stream) {
    read_stream(floor_divide(beat, phrase.stream->automaton.step_length()));
    return;
  }
  pass_ = floor_divide(beat, phrase.length);
  pass_start_ = phrase.length * pass_;
  index_ = phrase.index_at(beat - pass_start_);
  while (index_ > 0 && phrase.steps[index_ - 1].start == step().start) --index_;
}

void LineCursor::read_stream(std::int64_t number) {
  const Automaton& automaton = phrase_->stream->automaton;
  const std::int64_t steps = reader_.note_at(automaton, number);
  stream_number_ = number;
  pass_ = number / static_cast<std::int64_t>(automaton.size());
  pass_start_ = automaton.step_length() * number;
  index_ = 0;
  stream_step_.length = automaton.step_length() * std::max<std::int64_t>(1, steps);
  stream_step_.value = steps > 0 ? std::optional(full_digit) : std::nullopt;
}

void LineCursor::poke() {
  reader_.poke();
  read_stream(stream_number_);
}

void LineCursor::advance() {
  if (phrase_->stream) {
    read_stream(stream_number_ + 1);
    return;
  }
  if (++index_ < phrase_->steps.size()) return;
  index_ = 0;
  ++pass_;
  pass_start_ += phrase_->length;
}

}  // namespace hexdrum
