#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/base/beats.hpp"
#include "engine/notation/accidentals.hpp"
#include "engine/notation/automaton.hpp"

namespace hexdrum {

struct Notation;

/// The value of a hit, 0 to 15.
using Digit = std::uint8_t;
constexpr Digit full_digit = 15;

/// Bytes of a line's text.
struct TextSpan {
  std::size_t begin = 0;
  std::size_t end = 0;
  friend bool operator==(TextSpan, TextSpan) = default;
};

struct Step {
  Beats start;
  Beats length;
  TextSpan source;
  std::optional<Digit> value;  ///< Empty for a rest.
  /// A MIDI note that the line itself names. The value of such a step is always its level.
  std::optional<std::uint8_t> pitch;
  /// The song's tempo from this step on, unless an outside clock leads.
  std::optional<double> tempo_bpm;

  [[nodiscard]] Beats end() const { return start + length; }
};

/// Whether any of the steps is not a rest.
bool any_hit(std::span<const Step> steps);

/// A line that goes on for ever instead of looping.
struct Stream {
  Automaton automaton;
  /// Where each starting cell stands in the text.
  std::vector<std::size_t> cell_offsets;
};

/// What every notation compiles to.
struct Phrase {
  std::string text;
  const Notation* notation = nullptr;
  /// In order of start, from beat 0. The notes of a chord share their start,
  /// and one that is tied may last past the start of later steps.
  std::vector<Step> steps;
  Beats length;
  /// In `keys`, a note can be longer or shorter than the word that it is written on. This is the
  /// length of that word, for each step. Empty in the other notations.
  std::vector<Beats> word_lengths;
  /// How the grid and the piano roll name its notes.
  Accidentals accidentals;
  /// A warning for the user, if the line compiles but is probably not what was meant.
  std::string_view advice;
  /// Set for a `rule` line, whose `steps` are then only the first pass of the stream.
  std::shared_ptr<const Stream> stream;
  /// What it counts for against a song's limit of steps.
  std::size_t counted_steps = 0;

  /// The length that swing and nudge go by. Real-time safe.
  [[nodiscard]] Beats step_length(std::size_t index) const {
    return word_lengths.empty() ? steps[index].length : word_lengths[index];
  }
  /// The last step that starts at or before `beat`, which must not be negative. Real-time safe.
  [[nodiscard]] std::size_t index_at(Beats beat) const;
  /// Likewise, for a beat counted through the line's repeats. Real-time safe.
  [[nodiscard]] const Step& looped_step_at(Beats beat) const;
};

/// A compiled line. It never changes, so songs, the undo history and the engine share it.
using Line = std::shared_ptr<const Phrase>;

inline bool same_text(const Line& a, const Line& b) {
  return a == b || a->text == b->text;
}

}  // namespace hexdrum
