// Compiles a line, and makes one of the grid's or the piano roll's edits to it.

#include "engine/base/encoding.hpp"
#include "engine/base/hash.hpp"
#include "engine/base/input_error.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/melody.hpp"
#include "fuzz.hpp"

namespace hexdrum::fuzz {
namespace {

void check(const Phrase& phrase) {
  Beats last_start;
  Beats reached;
  for (const Step& step : phrase.steps) {
    require(step.start >= last_start && step.start <= reached, "steps are in order, with no gaps");
    require(step.length > Beats(), "a step takes time");
    require(step.source.begin <= step.source.end && step.source.end <= phrase.text.size(),
            "a step comes from the text");
    require(step.value.value_or(0) <= full_digit && step.pitch.value_or(0) < 128,
            "values and pitches are in range");
    last_start = step.start;
    reached = std::max(reached, step.end());
  }
  require(reached == phrase.length, "a line ends with its steps");
}

Line with_note_drawn(const Line& line, const MelodyNote& note) {
  Melody melody = melody_of(*line);
  melody.put(note);
  Line drawn = with_melody(line, melody);
  require(melody_of(*drawn) == melody, "the text says what was drawn");
  return drawn;
}

/// Null where a notation cannot say the line.
Line edited(const Line& line, std::uint64_t dice) {
  const auto roll = [&](std::size_t sides) { return (dice = hash(dice, sides)) % sides; };
  const std::size_t count = line->steps.size();
  if (count == 0) return with_steps_to_click(line, Beats(4));
  const std::size_t index = roll(count);
  switch (roll(12)) {
    case 0: return with_step(line, index, static_cast<Digit>(roll(16)));
    case 1: return with_step(line, index, std::nullopt);
    case 2: return with_beat_split(line, index, static_cast<int>(roll(16)) + 1);
    case 3: return with_step_count(line, roll(count + 8) + 1);
    case 4: return rotated(line, static_cast<int>(roll(9)) - 4);
    case 5: return reversed(line);
    case 6: return doubled(line);
    case 7: return randomised(line, dice);
    case 8: return cleared(line);
    case 9:
    case 10:
      return with_note_drawn(line, {line->steps[index].start, static_cast<int>(roll(128)),
                                    Beats(static_cast<std::int64_t>(roll(9)) + 1, 6)});
    default: break;
  }
  const Notation& notation = *notations()[roll(notations().size())];
  return converted(line, notation, {.kind = static_cast<DigitMeaning::Kind>(roll(3))});
}

}  // namespace

void try_input(std::string_view bytes) {
  const std::string text = decode_text(bytes).text;

  Line line;
  try {
    line = compile_line(text);
    check(*line);
    if (const Line result = edited(line, hash_text(0, text))) check(*result);
  } catch (const LineError& error) {
    require(line || error.offset() <= text.size(), "an error is within the line");
  }
}

}  // namespace hexdrum::fuzz
