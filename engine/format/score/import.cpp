#include "engine/format/score/import.hpp"

#include <algorithm>
#include <optional>

#include "engine/format/score/arrange.hpp"
#include "engine/format/score/instrument_names.hpp"
#include "engine/format/score/macros.hpp"
#include "engine/format/score/playthrough.hpp"
#include "engine/format/song_writer.hpp"

namespace hexdrum {
namespace {

/// What lies between `<NAME>` and `</NAME>`, or up to the end if that is missing.
std::optional<TextSpan> element(std::string_view text, const std::string& name) {
  for (std::size_t open = text.find("<" + name); open != std::string_view::npos;) {
    const std::size_t line_end = text.find('\n', open);
    const std::size_t line_start = text.rfind('\n', open) + 1;  // npos + 1 is 0
    if (text.substr(line_start, open - line_start).find(';') != std::string_view::npos) {
      open = text.find("<" + name, line_end);  // A comment only mentions it.
      continue;
    }
    const std::size_t begin = std::min(text.find('>', open), text.size() - 1) + 1;
    return TextSpan{begin, std::min(text.find("</" + name, begin), text.size())};
  }
  return std::nullopt;
}

}  // namespace

SongSource import_score(std::string_view file, std::string_view text) {
  csound::ImportLog report(file, text);
  const auto orchestra_span = element(text, "CsInstruments");
  const auto score_span = element(text, "CsScore");
  if (orchestra_span && !score_span) report.fail("There is no <CsScore> in this file.");
  if (score_span && !text.substr(0, score_span->begin).ends_with("<CsScore>")) {
    report.warn(score_span->begin - 1,
                "Skipped this tag's settings: a program that they name is never run.");
  }

  csound::Macros macros;
  const auto orchestra = csound::expand(orchestra_span.value_or(TextSpan()), macros, report);
  const auto score = csound::expand(score_span.value_or(TextSpan{0, text.size()}), macros, report);
  const csound::InstrumentNames names(orchestra, macros, text);
  const csound::Playthrough playthrough =
      csound::perform(csound::read_statements(score, report), names, report);
  if (playthrough.cues.empty())
    report.fail("There is nothing to play: no i statement has a dseq phrase with a hit in it.");

  SongSource source = read_song(file, write_song(csound::arrange(playthrough, report)));
  source.warnings = report.warnings();
  return source;
}

}  // namespace hexdrum
