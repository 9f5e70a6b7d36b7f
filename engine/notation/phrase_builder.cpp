#include "engine/notation/phrase_builder.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "engine/base/input_error.hpp"

namespace hexdrum {

void require_playable_length(Beats length, std::size_t offset) {
  if (length < Beats(1, max_steps_per_beat)) {
    throw LineError(offset, "Too short: the limit for a step is 1/" +
                                std::to_string(max_steps_per_beat) + " beat.");
  }
}

void refuse_step_count(std::size_t offset) {
  throw LineError(offset,
                  "Too long: the limit for a line is " + std::to_string(max_steps) + " steps.");
}

void PhraseBuilder::add(Beats length, std::optional<Digit> value, TextSpan source) {
  place({phrase_.length, length, source, value});
}

void PhraseBuilder::place(const Step& step) {
  if (phrase_.steps.size() == max_steps) refuse_step_count(step.source.begin);
  admit_length(step.length, step.source.begin);
  phrase_.steps.push_back(step);
  phrase_.length = std::max(phrase_.length, step.end());
}

void PhraseBuilder::lengthen(std::size_t index, Beats extra) {
  Step& step = phrase_.steps[index];
  admit_length(extra, step.source.begin);
  step.length += extra;
  phrase_.length = std::max(phrase_.length, step.end());
}

void PhraseBuilder::admit_length(Beats length, std::size_t offset) {
  require_playable_length(length, offset);
  const std::int64_t factor = length.denominator() / std::gcd(denominator_, length.denominator());
  if (factor > max_line_denominator / denominator_) {
    throw LineError(
        offset, "Too many unlike step lengths: the limit for their common denominator is 2^36.");
  }
  denominator_ *= factor;
}

}  // namespace hexdrum
