// `rule 30 0001000 [held]`: the stream of a cellular automaton.

#include "engine/notation/rule.hpp"

#include <algorithm>

#include "engine/base/input_error.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/on_off.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

constexpr std::int64_t pass_beats = 16;

/// Each step's source is the starting cell that it writes.
void add_pass(PhraseBuilder& builder, const Automaton& automaton,
              std::span<const std::size_t> cell_offsets, std::int64_t pass) {
  const std::int64_t count = ceil_divide(Beats(pass_beats), automaton.step_length());
  const std::int64_t first = pass * count;
  Automaton::State state = automaton.known_before(first);
  while (state.steps < first) automaton.advance(state);
  while (state.steps < first + count) {
    const std::size_t offset = cell_offsets[state.next_cell];
    const bool result = automaton.advance(state);
    const std::int64_t steps =
        result ? std::min(automaton.note_steps(state), first + count - state.steps + 1) : 1;
    for (std::int64_t held = 1; held < steps; ++held) automaton.advance(state);
    builder.add(automaton.step_length() * steps, on_off_value(result), {offset, offset + 1});
  }
}

void compile_rule(Scanner& scanner, PhraseBuilder& builder) {
  const Beats length = scanner.skip_to_step(sixteenth());
  const std::size_t rule_offset = scanner.offset();
  const std::int64_t rule = scanner.number();
  if (rule > 255) throw LineError(rule_offset, "Expects a rule from 0 to 255 here.");
  if (scanner.peek() != ' ') scanner.expected("' ' and then the starting cells");

  Automaton::Cells cells;
  std::vector<std::size_t> offsets;
  for (scanner.skip_spaces(); scanner.peek() == '0' || scanner.peek() == '1';
       scanner.skip_spaces()) {
    if (offsets.size() == Automaton::max_cells) {
      throw LineError(scanner.offset(),
                      "Too many: the limit is " + std::to_string(Automaton::max_cells) + " cells.");
    }
    cells[offsets.size()] = scanner.peek() == '1';
    offsets.push_back(scanner.offset());
    scanner.advance();
  }
  if (offsets.empty()) scanner.expected("the starting cells, as 0 and 1,");
  const bool held = scanner.take("held");
  scanner.skip_spaces();
  if (!scanner.at_end()) scanner.expected(held ? "nothing more" : "0, 1 or held");

  auto stream = std::make_shared<const Stream>(
      Stream{{static_cast<std::uint8_t>(rule), cells, offsets.size(), length, held}, offsets});
  add_pass(builder, stream->automaton, offsets, 0);
  builder.phrase().stream = std::move(stream);
}

/// Whatever the value, this flips the starting cell.
std::optional<std::string> rule_with_step(const Phrase& phrase, std::size_t index,
                                          std::optional<Digit> /*value*/) {
  std::string text = phrase.text;
  char& cell = text[phrase.steps[index].source.begin];
  cell = cell == '0' ? '1' : '0';
  return text;
}

}  // namespace

constexpr Notation rule_notation{"rule", compile_rule, rule_with_step};

Line stream_pass(const Line& line, std::int64_t pass) {
  PhraseBuilder builder;
  add_pass(builder, line->stream->automaton, line->stream->cell_offsets, pass);
  Phrase phrase = *line;
  phrase.steps = std::move(builder.phrase().steps);
  return std::make_shared<const Phrase>(std::move(phrase));
}

}  // namespace hexdrum
