#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "engine/format/score/instrument_names.hpp"
#include "engine/format/score/instruments.hpp"

namespace hexdrum::csound {

constexpr std::int64_t max_score_beats = 65'536;

/// A phrase, played once.
struct Cue {
  Setup setup;
  Beats start;
  Line line;  ///< Always dseq.
  std::size_t offset = 0;

  [[nodiscard]] Beats end() const { return start + line->length; }
};

/// Throws InputError if the beat is past the limit.
void require_within_limit(double beat, std::size_t offset, const ImportLog& report);

/// The phrase of an `i` statement whose fields are complete, without any table that it reads.
/// Nothing, and a warning, if it is not a call of dseq.
std::optional<Cue> read_cue(const Statement& statement, double section_beat,
                            const InstrumentNames& names, ImportLog& report);

}  // namespace hexdrum::csound
