#include "engine/notation/phrase_builder.hpp"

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

void PhraseBuilder::add(Beats length, std::optional<Digit> value, TextSpan source,
                        std::optional<std::uint8_t> pitch) {
  if (phrase_.steps.size() == max_steps) {
    throw LineError(source.begin,
                    "Too long: the limit for a line is " + std::to_string(max_steps) + " steps.");
  }
  require_playable_length(length, source.begin);
  const std::int64_t factor = length.denominator() / std::gcd(denominator_, length.denominator());
  if (factor > max_line_denominator / denominator_) {
    throw LineError(
        source.begin,
        "Too many unlike step lengths: the limit for their common denominator is 2^36.");
  }
  denominator_ *= factor;
  phrase_.steps.push_back({phrase_.length, length, source, value, pitch});
  phrase_.length += length;
}

}  // namespace hexdrum
