#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

/// Walks the steps of a line through its repeats. The line must have steps.
class LineCursor {
 public:
  /// To the step in which `beat` falls, counted from the line's first pass.
  void seek(const Phrase& phrase, Beats beat);
  void advance();

  [[nodiscard]] const Step& step() const { return phrase_->steps[index_]; }
  [[nodiscard]] Beats start() const { return pass_start_ + step().start; }
  [[nodiscard]] std::int64_t pass() const { return pass_; }
  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  const Phrase* phrase_ = nullptr;
  std::int64_t pass_ = 0;
  Beats pass_start_;
  std::size_t index_ = 0;
};

}  // namespace hexdrum
