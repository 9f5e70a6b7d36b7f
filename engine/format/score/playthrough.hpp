#pragma once

#include <vector>

#include "engine/format/score/cue.hpp"
#include "engine/format/score/tempo_map.hpp"

namespace hexdrum::csound {

/// What a score plays, with its sections laid end to end.
struct Playthrough {
  /// Never empty, once there is a cue.
  TempoMap tempos;
  /// Of the last t statement, for a warning.
  std::size_t tempo_offset = 0;
  /// In order of start. Each has a hit.
  std::vector<Cue> cues;
  /// Not before the end of any cue.
  Beats end;
};

/// Throws InputError past a limit.
Playthrough perform(const std::vector<Statement>& statements, const InstrumentNames& names,
                    ImportLog& report);

}  // namespace hexdrum::csound
