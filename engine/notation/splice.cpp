#include "engine/notation/splice.hpp"

#include <algorithm>

#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum {
namespace {

/// Adds the line's steps from `from` up to `to`, moved by `shift`. A rest stands in for what is
/// left of a step that began earlier.
void add_steps(std::vector<Step>& steps, const Phrase& line, Beats from, Beats to, Beats shift) {
  if (from >= to) return;
  const std::size_t first = steps.size();
  const std::int64_t first_pass = line.steps.empty() ? 0 : floor_divide(from, line.length);
  const std::int64_t end_pass = line.steps.empty() ? 0 : ceil_divide(to, line.length);
  for (std::int64_t pass = first_pass; pass < end_pass; ++pass) {
    for (Step step : line.steps) {
      step.start += line.length * pass;
      if (step.start < from || step.start >= to) continue;
      if (!step.pitch) step.length = std::min(step.length, to - step.start);
      step.start += shift;
      steps.push_back(step);
    }
    if (steps.size() > max_steps) refuse_step_count(0);
  }
  const Beats rests_end = steps.size() > first ? steps[first].start : to + shift;
  std::vector<Step> rests;
  for (Beats at = from + shift; at < rests_end && rests.size() <= max_steps; at += sixteenth())
    rests.push_back({at, std::min(sixteenth(), rests_end - at)});
  steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(first), rests.begin(), rests.end());
}

/// The line changed to play these steps. It turns into `keys` only if there are pitches to keep.
Line with_steps(const Line& line, const std::vector<Step>& steps, Beats length,
                DigitMeaning meaning) {
  const bool pitched = names_pitches(*line) || std::ranges::any_of(steps, [](const Step& step) {
                         return step.pitch.has_value();
                       });
  // Where no step names a pitch, digits are read as levels, which a Melody holds without loss.
  if (!pitched) meaning = {};
  Melody melody{{}, length};
  for (const Step& step : steps) {
    if (step.value) melody.put(note_of(step, meaning));
  }
  Line changed = with_melody(line, melody, meaning);
  return pitched || changed->notation != &keys_notation
             ? changed
             : compile_line(write_dseq(steps, sixteenth()).text);
}

}  // namespace

Line with_length(const Line& line, Beats length, const DigitMeaning& meaning) {
  if (line->length == length || line->steps.empty() || line->stream) return line;
  std::vector<Step> steps;
  add_steps(steps, *line, Beats(), length, Beats());
  return with_steps(line, steps, length, meaning);
}

Line excerpt(const Line& line, Beats from, Beats length, const DigitMeaning& meaning) {
  if (line->steps.empty() || line->stream) return line;
  std::vector<Step> steps;
  add_steps(steps, *line, from, from + length, Beats() - from);
  return with_steps(silent_line(), steps, length, meaning);
}

Line spliced(const Line& line, Beats whole_length, Beats at, Beats length, const Line& clip,
             const DigitMeaning& meaning) {
  if (line->stream || (line->steps.empty() && clip->steps.empty())) return line;
  if (melody_of(*excerpt(line, at, length, meaning), meaning) == melody_of(*clip, meaning))
    return line;
  whole_length = std::max({whole_length, line->length, at + length});
  std::vector<Step> steps;
  add_steps(steps, *line, Beats(), at, Beats());
  add_steps(steps, *clip, Beats(), length, at);
  add_steps(steps, *line, at + length, whole_length, Beats());
  return with_steps(line, steps, whole_length, meaning);
}

}  // namespace hexdrum
