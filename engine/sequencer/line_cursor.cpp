#include "engine/sequencer/line_cursor.hpp"

namespace hexdrum {

void LineCursor::seek(const Phrase& phrase, Beats beat) {
  phrase_ = &phrase;
  pass_ = floor_divide(beat, phrase.length);
  pass_start_ = phrase.length * pass_;
  index_ = phrase.index_at(beat - pass_start_);
  while (index_ > 0 && phrase.steps[index_ - 1].start == step().start) --index_;
}

void LineCursor::advance() {
  if (++index_ < phrase_->steps.size()) return;
  index_ = 0;
  ++pass_;
  pass_start_ += phrase_->length;
}

}  // namespace hexdrum
