#include "engine/notation/notes/edits.hpp"

#include <algorithm>
#include <string>
#include <tuple>

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/notes/key.hpp"
#include "engine/notation/notes/word.hpp"
#include "engine/notation/notes/writer.hpp"

namespace hexdrum::hexnote {
namespace {

using Steps = std::vector<Step>;

bool sounds_as(const Line& line, const Steps& steps) {
  const auto sound = [](const Step& step) {
    return std::tie(step.start, step.length, step.value, step.pitch, step.tempo_bpm);
  };
  return std::ranges::equal(line->steps, steps, {}, sound, sound);
}

/// The first of `drafts` that compiles to just these steps, or else the steps spelt out. A word's
/// meaning hangs on those before it, so only the compiler can tell whether a draft is right.
Line saying(const Steps& steps, const std::vector<std::string>& drafts = {}) {
  for (const std::string& draft : drafts) {
    try {
      if (Line line = compile_line(draft); sounds_as(line, steps)) return line;
    } catch (const LineError&) {
      continue;  // The draft cut through a chord, or lost a label.
    }
  }
  if (const auto words = write_words(steps)) {
    Line line = compile_line(std::string(notes_notation.name) + *words);
    if (sounds_as(line, steps)) return line;
  }
  throw LineError(0, "This would change the line's ties, lengths or dynamics: edit its text.");
}

/// Steps that start together, and the time until the next do.
struct Moment {
  Steps steps;
  Beats length;
};

std::vector<Moment> moments_of(const Phrase& phrase) {
  std::vector<Moment> moments;
  for (const Step& step : phrase.steps) {
    if (moments.empty() || moments.back().steps.front().start != step.start) {
      if (!moments.empty()) moments.back().length = step.start - moments.back().steps.front().start;
      moments.push_back({{}, phrase.length - step.start});
    }
    moments.back().steps.push_back(step);
  }
  return moments;
}

/// The line's moments in another order. Its opening tempo stays at the start.
Line reordered(const Phrase& phrase, const std::vector<Moment>& moments) {
  Steps steps;
  Beats start;
  for (const Moment& moment : moments) {
    for (const Step& step : moment.steps) {
      if (step.tempo_bpm && step.start > Beats())
        throw LineError(step.source.begin, "The tempo changes here, so the notes cannot be moved.");
      if (step.length > moment.length)
        throw LineError(step.source.begin,
                        "This note is tied under others, so they cannot be moved.");
      steps.push_back({start, step.length, step.source, step.value, step.pitch});
    }
    start += moment.length;
  }
  steps.front().tempo_bpm = phrase.steps.front().tempo_bpm;
  return saying(steps);
}

}  // namespace

Line with_step(const Phrase& phrase, std::size_t index, std::optional<Digit> value) {
  const Step& old = phrase.steps[index];
  const std::size_t begin = old.source.begin;
  if (!old.value) throw LineError(begin, "A rest has no pitch: type a note in its place.");
  Steps steps = phrase.steps;
  steps[index].value = value;
  std::string draft = phrase.text;
  if (!value) {
    steps[index].pitch.reset();
    return saying(steps, {draft.insert(begin, "f8 ")});
  }
  const auto dynamics = dynamics_word(*value);
  if (!dynamics) throw LineError(begin, "A note's level is one of 2, 4, 6, 8, a, c, e and f.");
  draft.insert(old.source.end, dynamics_word(*old.value).value_or(""));
  return saying(steps, {draft.insert(begin, dynamics->substr(1) + " ")});
}

Line with_note(const Phrase& phrase, std::size_t index, std::uint8_t pitch, Digit value) {
  while (!dynamics_word(value)) ++value;
  Steps steps = phrase.steps;
  steps[index].pitch = pitch;
  steps[index].value = value;
  const TextSpan source = phrase.steps[index].source;
  const std::string old = phrase.text.substr(source.begin, source.end - source.begin);
  const std::size_t length_digits = std::min<std::size_t>(old.size() - 1, 2);
  const std::string length = old.substr(old.size() - 1 - length_digits, length_digits);
  const char letter = note_letter(pitch);
  const std::string in_full = std::to_string(pitch / semitones_per_octave - 1) +
                              (Key().contains(pitch) ? "80" : "10") +
                              std::string(2 - length_digits, '0') + length + letter;

  // The shortest word that will do, with marks round it if its level is not the one in force.
  std::vector<std::string> drafts{phrase.text};
  const auto add_draft = [&](const std::string& words) {
    drafts.push_back(std::string(phrase.text).replace(source.begin, old.size(), words));
  };
  for (const std::string& word : {length + letter, in_full}) add_draft(word);
  for (const DynamicMark& after : dynamic_marks) {
    for (const std::string& word : {old, length + letter, in_full})
      add_draft(dynamics_word(value).value_or(" ").substr(1) + " " + word +
                dynamics_word(after.value).value_or(""));
  }
  return saying(steps, drafts);
}

Line with_step_count(const Phrase& phrase, std::size_t count) {
  Steps steps = phrase.steps;
  if (count <= steps.size()) {
    steps.resize(count);
    if (steps.empty()) return saying(steps);
    return saying(steps, {phrase.text.substr(0, steps.back().source.end)});
  }
  const Beats length = steps.back().length;
  for (Beats start = phrase.length; steps.size() < count; start += length)
    steps.push_back({start, length});
  const auto rests = write_words(std::span(steps).subspan(phrase.steps.size()));
  return saying(steps, {phrase.text + rests.value_or("")});
}

Line rotated(const Phrase& phrase, int places) {
  std::vector<Moment> moments = moments_of(phrase);
  const auto size = std::ssize(moments);
  std::ranges::rotate(moments, moments.begin() + (size - places % size) % size);
  return reordered(phrase, moments);
}

Line reversed(const Phrase& phrase) {
  std::vector<Moment> moments = moments_of(phrase);
  std::ranges::reverse(moments);
  return reordered(phrase, moments);
}

Line doubled(const Phrase& phrase) {
  Steps steps = phrase.steps;
  for (Step step : phrase.steps) {
    step.start += phrase.length;
    steps.push_back(step);
  }
  const std::string words = phrase.text.substr(lower_case(phrase.text).find(notes_notation.name) +
                                               notes_notation.name.size());
  const std::string start_afresh = "  4 47 2";  // the defaults, the octave and mf
  return saying(steps, {phrase.text + " " + words, phrase.text + start_afresh + words});
}

Line cleared(const Phrase& phrase) {
  Steps rests;
  for (const Moment& moment : moments_of(phrase))
    rests.push_back({moment.steps.front().start, moment.length});
  // Nothing is left that needs this notation, and dseq has rests of any length.
  return compile_line(write_dseq(rests, Beats(1, 4)).text);
}

}  // namespace hexdrum::hexnote
