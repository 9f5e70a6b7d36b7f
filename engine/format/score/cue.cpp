#include "engine/format/score/cue.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/format/score/arithmetic.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum::csound {
namespace {

namespace field {
enum Index : std::uint8_t { interpreter, start, duration, instrument, numbers };
}

/// Reads a phrase as dseq's Csound interpreter does: never as another notation, and only up to its
/// first mistake, which gets a warning.
Line read_phrase(const Field& phrase, ImportLog& report) {
  Scanner scanner(phrase.text);
  PhraseBuilder builder;
  try {
    dseq_notation.compile(scanner, builder);
    return compile_line(phrase.text);
  } catch (const LineError& error) {
    report.warn(phrase.origins[error.offset()],
                error.what() + std::string(" The phrase plays up to this place."));
    const std::vector<Step>& steps = builder.phrase().steps;
    const std::size_t end = steps.empty() ? 0 : std::min(error.offset(), steps.back().source.end);
    return compile_line(phrase.text.substr(0, end));
  }
}

/// The interpreter takes the statement's duration for the length of a beat.
Line stretched(const Line& line, const Field& duration, ImportLog& report) {
  constexpr double most = 64;
  const double factor = duration.number.value_or(0);
  if (factor == 1) return line;
  if (factor < 1 / most || factor > most) {
    report.warn(duration.offset(), "Expects a duration of 1 here, and takes it as that.");
    return line;
  }
  report.warn(duration.offset(),
              "A duration other than 1 stretches the phrase, as it does in "
              "Csound, so its resolutions are rewritten.");
  const Beats ratio = nearest_fraction(factor);
  PhraseBuilder builder;
  try {
    for (const Step& step : line->steps) builder.add(step.length * ratio, step.value, {});
    return compile_line(write_dseq(builder.phrase().steps, sixteenth()).text);
  } catch (const LineError& error) {
    report.fail(duration.offset(), error.what());
  }
}

Setup read_setup(std::span<const Field> fields, const InstrumentNames& names, ImportLog& report) {
  Setup setup{names.name_of(fields.front()), {}, {}};
  if (const CsoundInstrument* known = find_instrument(setup.name)) setup.name = known->name;
  setup.numbers = instrument_or_stand_in(setup.name).usual;
  for (std::size_t i = 1; i < fields.size(); ++i) {
    if (i > setup.numbers.size()) {
      report.warn(fields[i].offset(), "Skipped the rest of these numbers: dseq passes on five.");
      break;
    }
    if (fields[i].number) {
      setup.numbers[i - 1] = *fields[i].number;
    } else if (!fields[i].is("-")) {  // The library's guide marks an unused number so.
      report.warn(fields[i].offset(), "Skipped " + excerpt(fields[i].text) +
                                          ", which is not a number: the usual value stands in.");
    }
  }
  return setup;
}

}  // namespace

void require_within_limit(double beat, std::size_t offset, const ImportLog& report) {
  if (beat <= max_score_beats) return;
  report.fail(offset,
              "Too long: the limit for a score is " + std::to_string(max_score_beats) + " beats.");
}

std::optional<Cue> read_cue(const Statement& statement, double section_beat,
                            const InstrumentNames& names, ImportLog& report) {
  const std::span<const Field> fields = statement.fields;
  std::size_t phrase = field::numbers;
  while (phrase < fields.size() && !fields[phrase].is_string) ++phrase;
  if (phrase >= fields.size() || !names.may_be_dseq(fields[field::interpreter])) {
    report.warn(statement.offset, "Skipped this i statement: it does not give dseq a phrase.");
    return std::nullopt;
  }
  const auto start = statement.number(field::start);
  if (!start || *start < 0) {
    report.warn(fields[field::start].offset(),
                "Skipped this i statement: expects a start beat of 0 or more here.");
    return std::nullopt;
  }
  if (phrase + 1 < fields.size())
    report.warn(fields[phrase + 1].offset(), "Skipped what follows the phrase.");

  const double beat = section_beat + *start;
  require_within_limit(beat, statement.offset, report);
  Cue cue{read_setup(fields.first(phrase).subspan(field::instrument), names, report),
          nearest_fraction(beat),
          stretched(read_phrase(fields[phrase], report), fields[field::duration], report),
          fields[field::instrument].offset()};
  if (std::abs(cue.start.to_double() - beat) > 1e-9) {
    report.warn(
        fields[field::start].offset(),
        "This start is finer than a step can be: it is now beat " + cue.start.to_string() + ".");
  }
  require_within_limit(cue.end().to_double(), statement.offset, report);
  return cue;
}

}  // namespace hexdrum::csound
