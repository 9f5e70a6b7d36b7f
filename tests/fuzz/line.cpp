// Compiles a line, and makes one of the grid's edits to it.

#include "engine/base/encoding.hpp"
#include "engine/base/hash.hpp"
#include "engine/base/input_error.hpp"
#include "engine/notation/line_edits.hpp"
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

/// Null where a notation cannot say the line.
Line edited(const Line& line, std::uint64_t dice) {
  const auto roll = [&](std::size_t sides) { return (dice = hash(dice, sides)) % sides; };
  const std::size_t count = line->steps.size();
  if (count == 0) return with_steps_to_click(line, Beats(4));
  const std::size_t index = roll(count);
  switch (roll(10)) {
    case 0: return with_step(line, index, static_cast<Digit>(roll(16)));
    case 1: return with_step(line, index, std::nullopt);
    case 2: return with_beat_split(line, index, static_cast<int>(roll(16)) + 1);
    case 3: return with_step_count(line, roll(count + 8) + 1);
    case 4: return rotated(line, static_cast<int>(roll(9)) - 4);
    case 5: return reversed(line);
    case 6: return doubled(line);
    case 7: return randomised(line, dice);
    case 8: return cleared(line);
    default: break;
  }
  const Notation& notation = *notations()[roll(notations().size())];
  return converted(line, notation, {.is_pitch = roll(2) == 0});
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
