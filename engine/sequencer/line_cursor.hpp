#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/notation/phrase.hpp"
#include "engine/sequencer/stream_reader.hpp"

namespace hexdrum {

/// Walks the steps of a line through its repeats, or along its stream. The line must have steps.
class LineCursor {
 public:
  /// To the step in which `beat` falls, counted from the line's first pass.
  void seek(const Phrase& phrase, Beats beat);
  void advance();

  /// Plays into the stream, so that the step under the cursor is a hit.
  void poke();
  StreamReader& reader() { return reader_; }
  [[nodiscard]] const StreamReader& reader() const { return reader_; }

  [[nodiscard]] const Step& step() const {
    return phrase_->stream ? stream_step_ : phrase_->steps[index_];
  }
  [[nodiscard]] Beats start() const { return pass_start_ + step().start; }
  /// Of a stream, each time round the ring is a pass.
  [[nodiscard]] std::int64_t pass() const { return pass_; }
  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  void read_stream(std::int64_t number);

  const Phrase* phrase_ = nullptr;
  std::int64_t pass_ = 0;
  Beats pass_start_;
  std::size_t index_ = 0;

  StreamReader reader_;
  std::int64_t stream_number_ = 0;
  Step stream_step_;
};

}  // namespace hexdrum
