#include "engine/format/score/playthrough.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/score/arithmetic.hpp"
#include "engine/format/score/carry.hpp"

namespace hexdrum::csound {
namespace {

constexpr double csound_tempo_bpm = 60;
constexpr std::size_t max_score_steps = 1'000'000;
constexpr std::size_t max_table_values = 16;

/// What lasts until an `s` statement. Its beats count from its own start.
struct Section {
  double start_beat = 0;
  /// Set by a `b` statement, and added to the starts that follow it.
  double base_beat = 0;
  /// The latest start plus duration of an `i` statement. Its phrase may play on past that.
  double statements_end_beat = 0;
  double phrases_end_beat = 0;
  /// The end that an `f 0`, `s` or `e` statement gives.
  std::optional<double> stated_end_beat;
  /// Beats, each with its tempo.
  std::vector<std::pair<double, double>> tempos{{0, csound_tempo_bpm}};
  bool has_hits = false;
  Carry carry;
};

/// The first values of a table that lists them, which is GEN 2. Nothing for any other kind.
std::vector<double> listed_values(const Statement& table) {
  constexpr std::size_t first_value = 4;
  const double generator = table.number(3).value_or(0);
  std::vector<double> values;
  if (std::abs(generator) != 2) return values;
  double peak = 0;
  for (std::size_t i = first_value; i < table.fields.size(); ++i) {
    const double value = table.number(i).value_or(0);
    if (values.size() < max_table_values) values.push_back(value);
    peak = std::max(peak, std::abs(value));
  }
  if (generator > 0 && peak > 0) {  // Csound scales a table to 1 unless its GEN is negative.
    for (double& value : values) value /= peak;
  }
  return values;
}

class Conductor {
 public:
  Conductor(const InstrumentNames& names, ImportLog& report) : names_(&names), report_(&report) {}

  void obey(const Statement& statement) {
    switch (statement.letter) {
      case 'i': play(section_.carry.complete(statement, section_.base_beat)); break;
      case 'f': define_table(statement); break;
      case 't': set_tempo(statement); break;
      case 'b': section_.base_beat = statement.number(0).value_or(0); break;
      case 's':
      case 'e':
        state_end(statement.number(0), statement.offset);
        end_section();
        break;
      case 'r':
        end_section();
        report_->warn(statement.offset, "Skipped this r statement: its section plays once.");
        break;
      default:
        report_->warn(statement.offset,
                      "Skipped this " + std::string(1, statement.letter) + " statement.");
    }
  }

  Playthrough finish() {
    end_section();
    for (auto& [start, cue] : cues_) playthrough_.cues.push_back(std::move(cue));
    std::set<std::string> unknown;
    for (Cue& cue : playthrough_.cues) {
      const CsoundInstrument& instrument = instrument_or_stand_in(cue.setup.name);
      if (instrument.table_size > 0) read_table(cue, instrument.table_size);
      if (find_instrument(cue.setup.name) != nullptr || !unknown.insert(cue.setup.name).second)
        continue;
      report_->warn(cue.offset, "Unknown instrument " + excerpt(cue.setup.name) + ": the " +
                                    std::string(instrument.voice) + " voice stands in for it.");
    }
    return std::move(playthrough_);
  }

 private:
  void play(const Statement& statement) {
    for (const Field& field : statement.fields) bytes_ += field.text.size();
    if (bytes_ > max_expanded_bytes) {
      report_->fail(statement.offset,
                    "Too large: the limit for a score with its carried fields is " +
                        std::to_string(max_expanded_bytes) + " bytes.");
    }
    const double end_beat = statement.number(1).value_or(0) + statement.number(2).value_or(0);
    section_.statements_end_beat = std::max(section_.statements_end_beat, end_beat);
    std::optional<Cue> cue = read_cue(statement, section_.start_beat, *names_, *report_);
    if (!cue) return;
    steps_ += cue->line->steps.size();
    if (steps_ > max_score_steps) {
      report_->fail(statement.offset, "Too long: the limit for a score is " +
                                          std::to_string(max_score_steps) + " steps.");
    }
    playthrough_.end = std::max(playthrough_.end, cue->end());
    section_.phrases_end_beat =
        std::max(section_.phrases_end_beat, cue->end().to_double() - section_.start_beat);
    if (!any_hit(cue->line->steps)) return;

    section_.has_hits = true;
    const Beats start = cue->start;
    cues_.emplace(start, std::move(*cue));
  }

  void define_table(const Statement& statement) {
    const auto number = statement.number(0);
    const auto beat = statement.number(1);
    if (!number || !beat) {
      report_->warn(statement.offset, "Skipped this f statement: expects a number and a time.");
    } else if (*number == 0) {
      state_end(beat, statement.offset);
    } else {
      tables_[*number][section_.start_beat + *beat] = listed_values(statement);
    }
  }

  void read_table(Cue& cue, std::size_t size) {
    const double number = cue.setup.numbers[1];
    const auto& versions = tables_[number];
    const auto later = versions.upper_bound(cue.start.to_double());
    if (later != versions.begin()) cue.setup.table = std::prev(later)->second;
    if (cue.setup.table.size() >= size) return;
    report_->warn(cue.offset, "This instrument reads " + std::to_string(size) +
                                  " values from table " + format_number(number) +
                                  ", which no f statement lists: the usual ones stand in.");
  }

  void set_tempo(const Statement& statement) {
    const auto bpm = statement.number(1);
    if (statement.number(0) != 0 || !bpm || *bpm <= 0) {
      report_->warn(statement.offset, "Skipped this t statement: expects 0 and then a tempo.");
      return;
    }
    section_.tempos = {{0, *bpm}};
    playthrough_.tempo_offset = statement.offset;
    for (std::size_t i = 2; i < statement.fields.size(); i += 2) {
      const double beat = statement.number(i).value_or(-1);
      const double later_bpm = statement.number(i + 1).value_or(0);
      if (beat < section_.tempos.back().first || later_bpm <= 0) {
        report_->warn(statement.fields[i].offset(),
                      "Skipped these changes of tempo: expects a later beat and then a tempo.");
        break;
      }
      section_.tempos.emplace_back(beat, later_bpm);
    }
  }

  void state_end(std::optional<double> beat, std::size_t offset) {
    if (!beat || *beat <= 0) return;
    require_within_limit(section_.start_beat + *beat, offset, *report_);
    section_.stated_end_beat = std::max(*beat, section_.stated_end_beat.value_or(0));
    playthrough_.end = std::max(playthrough_.end, nearest_fraction(section_.start_beat + *beat));
  }

  void adopt_tempo() {
    playthrough_.tempos.begin_section(section_.start_beat);
    for (const auto& [beat, tempo_bpm] : section_.tempos)
      playthrough_.tempos.add(section_.start_beat + beat, tempo_bpm);
  }

  void end_section() {
    if (section_.has_hits) adopt_tempo();
    const double length = std::max(section_.statements_end_beat,
                                   section_.stated_end_beat.value_or(section_.phrases_end_beat));
    section_ = {.start_beat = section_.start_beat + length};
  }

  const InstrumentNames* names_;
  ImportLog* report_;
  Playthrough playthrough_;
  std::multimap<Beats, Cue> cues_;
  Section section_;
  /// By number, and then by the beat from which each version holds.
  std::map<double, std::map<double, std::vector<double>>> tables_;
  std::size_t steps_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

Playthrough perform(const std::vector<Statement>& statements, const InstrumentNames& names,
                    ImportLog& report) {
  Conductor conductor(names, report);
  bool ended = false;
  for (const Statement& statement : statements) {
    if (ended) {
      report.warn(statement.offset, "Skipped everything from here on: it follows the e statement.");
      break;
    }
    conductor.obey(statement);
    ended = statement.letter == 'e';
  }
  return conductor.finish();
}

}  // namespace hexdrum::csound
