#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

constexpr std::size_t max_steps = 65'536;
constexpr std::int64_t max_steps_per_beat = 4096;
/// The most that a line's common denominator may be. It leaves 27 bits for the song's position.
constexpr std::int64_t max_line_denominator = std::int64_t{1} << 36U;

inline Beats sixteenth() {
  return {1, 4};
}

/// Throws LineError at `offset` if a step may not be this short.
void require_playable_length(Beats length, std::size_t offset);

/// Throws the LineError for a line of more than `max_steps`.
[[noreturn]] void refuse_step_count(std::size_t offset);

/// Lays steps end to end. Every notation builds through it, so all are held to the same limits.
class PhraseBuilder {
 public:
  /// Adds a step at the end. Throws LineError at `source` if that passes a limit.
  void add(Beats length, std::optional<Digit> value, TextSpan source);
  /// Likewise at the step's own start, which is from the last step's start to the phrase's end.
  void place(const Step& step);
  /// Makes a step last longer, and the phrase too if the step then ends after it.
  void lengthen(std::size_t index, Beats extra);

  /// What has been built so far.
  Phrase& phrase() { return phrase_; }

 private:
  void admit_length(Beats length, std::size_t offset);

  Phrase phrase_;
  std::int64_t denominator_ = 1;
};

}  // namespace hexdrum
