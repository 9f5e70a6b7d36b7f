#include "engine/notation/line_edits.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "engine/base/hash.hpp"
#include "engine/base/input_error.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/keys/edits.hpp"
#include "engine/notation/keys/reader.hpp"
#include "engine/notation/notes/edits.hpp"
#include "engine/notation/on_off.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum {
namespace {

using Steps = std::vector<Step>;

Step plain_step(Beats start, Beats length, std::optional<Digit> value = {}) {
  return {start, length, {}, value, {}};
}

bool is_dseq(const Line& line) {
  return line->notation == &dseq_notation;
}

/// This and `has_keys` choose the lines that have edits of their own. A line with no steps is
/// edited like any other, whatever its notation.
bool has_notes(const Line& line) {
  return line->notation == &notes_notation && !line->steps.empty();
}

bool has_keys(const Line& line) {
  return line->notation == &keys_notation && !line->steps.empty();
}

Line as_dseq(const Line& line) {
  return is_dseq(line) ? line : compile_line(write_dseq(line->steps, sixteenth()).text);
}

/// A dseq line with the values of `steps` written over its own, if their lengths are the same.
std::optional<std::string> overwritten(const Line& line, const Steps& steps) {
  if (!is_dseq(line) || !std::ranges::equal(line->steps, steps, {}, &Step::length, &Step::length)) {
    return std::nullopt;
  }
  std::string text;
  std::size_t copied = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const TextSpan source = line->steps[i].source;
    if (source.begin > copied) text.append(line->text, copied, source.begin - copied);
    text += dseq_character(steps[i].value);
    copied = source.end;
  }
  return text.append(line->text, copied);
}

/// The line with other steps, which are laid end to end.
Line rewritten(const Line& line, Steps steps) {
  Beats start;
  for (Step& step : steps) {
    step.start = start;
    start += step.length;
  }
  std::optional<std::string> text = overwritten(line, steps);
  if (!text && line->notation->write != nullptr) text = line->notation->write(steps);
  return compile_line(text ? *text : write_dseq(steps, sixteenth()).text);
}

/// What replaces the `old` steps when the beat from `from` to `to` is divided into `parts`.
Steps split_steps(std::span<const Step> old, Beats from, Beats to, int parts) {
  const Beats length = (to - from) / parts;
  Steps steps;
  for (int part = 0; part < parts; ++part)
    steps.push_back(plain_step(from + length * part, length));
  for (const Step& step : old) {
    if (!step.value || step.start < from) continue;
    const auto nearest =
        std::min<std::int64_t>(floor_divide(step.start - from + length / 2, length), parts - 1);
    std::optional<Digit>& value = steps[static_cast<std::size_t>(nearest)].value;
    if (!value) value = step.value;
  }
  // Steps that cross the edges of the beat keep what lies outside it.
  const Step& first = old.front();
  if (first.start < from)
    steps.insert(steps.begin(), plain_step(first.start, from - first.start, first.value));
  if (old.back().end() > to) steps.push_back(plain_step(to, old.back().end() - to));
  return steps;
}

/// The same hits as steps with digits and no pitches, if digits can say them.
std::optional<Steps> as_digits(const Phrase& phrase, const DigitMeaning& meaning) {
  Steps steps = phrase.steps;
  std::optional<Digit> level;
  Beats end;
  for (Step& step : steps) {
    if (std::exchange(end, step.end()) != step.start) return std::nullopt;
    if (!step.pitch) continue;
    MelodyNote note = note_of(step);
    if (meaning.kind == DigitMeaning::Kind::pitch) {
      if (std::exchange(level, note.level).value_or(note.level) != note.level) return std::nullopt;
      note.level = full_digit;
    }
    step.pitch.reset();
    step.value = meaning.digit_for(note);
    if (!step.value || !resolution_text(step.length)) return std::nullopt;
  }
  return end == phrase.length ? std::optional(steps) : std::nullopt;
}

}  // namespace

Line with_steps_to_click(const Line& line, Beats length) {
  if (!line->steps.empty()) return line;
  if (line->notation == &keys_notation) return with_melody(line, {{}, length});
  const auto count = static_cast<std::size_t>(ceil_divide(length, sixteenth()));
  return rewritten(line, Steps(count, plain_step({}, sixteenth())));
}

Line with_step(const Line& line, std::size_t index, std::optional<Digit> value) {
  if (line->steps[index].value == value) return line;
  if (has_keys(line)) return keys::with_step(line, index, value);
  if (has_notes(line)) return hexnote::with_step(*line, index, value);
  if (line->notation->with_step != nullptr) {
    if (const auto text = line->notation->with_step(*line, index, value))
      return compile_line(*text);
  }
  const Line dseq = as_dseq(line);
  return with_step(dseq, dseq->index_at(line->steps[index].start), value);
}

Line with_beat_split(const Line& line, std::size_t index, int parts) {
  if (has_keys(line)) return keys::with_beat_split(line, index, parts);
  if (has_notes(line)) {
    throw LineError(line->steps[index].source.begin,
                    "A line of notes has no grid to split: change the lengths in its text.");
  }
  const Beats from(floor_divide(line->steps[index].start, Beats(1)));
  const Beats to = std::min(from + Beats(1), line->length);
  const Line dseq = as_dseq(line);
  const Line spelt_out = rewritten(dseq, dseq->steps);  // one character a step: no ellipses
  const Phrase& phrase = *spelt_out;
  const std::size_t first = phrase.index_at(from);
  std::size_t last = phrase.index_at(to);
  if (phrase.steps[last].start == to) --last;

  // The text between the neighbouring steps is replaced, old resolutions and all.
  const Steps steps =
      split_steps(std::span(phrase.steps).subspan(first, last - first + 1), from, to, parts);
  const WrittenDseq middle =
      write_dseq(steps, first > 0 ? phrase.steps[first - 1].length : sixteenth());
  std::string text =
      first > 0 ? phrase.text.substr(0, phrase.steps[first - 1].source.end) + " " : "";
  text += middle.text;
  if (last + 1 < phrase.steps.size()) {
    const Step& next = phrase.steps[last + 1];
    text += " ";
    if (next.length != middle.resolution) text += resolution_text(next.length).value_or("");
    text.append(phrase.text, next.source.begin);
  }
  return compile_line(text);
}

std::vector<Step> grid_of(const Phrase& phrase) {
  Steps grid;
  if (phrase.notation == &keys_notation) {
    for (const keys::Word& word : keys::words_of(phrase))
      grid.push_back(plain_step(word.start, word.length));
    return grid;
  }
  for (const Step& step : phrase.steps) {
    if (!grid.empty() && grid.back().start == step.start) continue;
    if (!grid.empty()) grid.back().length = step.start - grid.back().start;
    grid.push_back(plain_step(step.start, phrase.length - step.start));
  }
  return grid;
}

Line with_step_count(const Line& line, std::size_t count) {
  if (has_keys(line)) return keys::with_step_count(line, count);
  if (has_notes(line)) return hexnote::with_step_count(*line, count);
  Steps steps = line->steps;
  if (is_dseq(line) && count > 0 && !steps.empty()) {
    const Line spelt_out = rewritten(line, steps);
    const std::size_t kept = std::min(count, steps.size());
    std::string text = spelt_out->text.substr(0, spelt_out->steps[kept - 1].source.end);
    const Beats length = steps.back().length;
    Beats start = line->length;
    for (std::size_t size = steps.size(); size < count; ++size, start += length) {
      text += start.denominator() == 1 && length < Beats(1, 2) ? " ." : ".";
    }
    return compile_line(text);
  }
  steps.resize(count, plain_step({}, steps.empty() ? sixteenth() : steps.back().length));
  return rewritten(line, steps);
}

Line rotated(const Line& line, int places) {
  if (has_keys(line)) return keys::rotated(line, places);
  if (has_notes(line)) return hexnote::rotated(*line, places);
  Steps steps = line->steps;
  if (steps.empty()) return line;
  const auto size = std::ssize(steps);
  std::ranges::rotate(steps, steps.begin() + (size - places % size) % size);
  return rewritten(line, steps);
}

Line reversed(const Line& line) {
  if (has_keys(line)) return keys::reversed(line);
  if (has_notes(line)) return hexnote::reversed(*line);
  return rewritten(line, Steps(line->steps.rbegin(), line->steps.rend()));
}

Line doubled(const Line& line) {
  if (has_keys(line)) return keys::doubled(line);
  if (has_notes(line)) return hexnote::doubled(*line);
  if (line->steps.empty()) return line;
  if (is_dseq(line)) {
    return compile_line(text_to_last_step(*line) + "  " +
                        dseq_to_append(*line, line->steps.back().length));
  }
  Steps steps = line->steps;
  steps.insert(steps.end(), line->steps.begin(), line->steps.end());
  return rewritten(line, steps);
}

Line randomised(const Line& line, std::uint64_t seed) {
  if (has_keys(line)) return keys::randomised(line, seed);
  if (has_notes(line))
    throw LineError(0, "Randomising would lose this line's pitches: clear it first.");
  Steps steps = line->steps;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    // Hits are likelier and stronger on the beat, so that the result has a pulse.
    const bool on_beat = steps[i].start.denominator() == 1;
    const std::uint64_t dice = hash(seed, i);
    const auto digit = static_cast<Digit>(full_digit - dice % (on_beat ? 4 : 12));
    steps[i].value = on_off_value(unit_interval(dice) < (on_beat ? 0.6F : 0.35F));
    if (steps[i].value && is_dseq(line)) steps[i].value = digit;
  }
  return rewritten(line, steps);
}

Line cleared(const Line& line) {
  if (has_keys(line)) return keys::cleared(line);
  if (has_notes(line)) return hexnote::cleared(*line);
  Steps steps = line->steps;
  for (Step& step : steps) step.value.reset();
  return rewritten(line, steps);
}

Line converted(const Line& line, const Notation& notation, const DigitMeaning& meaning) {
  if (&notation == &keys_notation) return as_keys(line, meaning);
  const auto steps = has_notes(line) || has_keys(line) ? as_digits(*line, meaning) : line->steps;
  const auto text = steps && notation.write != nullptr ? notation.write(*steps) : std::nullopt;
  return text ? compile_line(*text) : nullptr;
}

}  // namespace hexdrum
