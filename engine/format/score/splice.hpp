#pragma once

#include <span>
#include <string>

#include "engine/format/score/cue.hpp"

namespace hexdrum::csound {

/// Whether rests can make up exactly this length.
bool rests_can_fill(Beats gap);

struct SplicedLine {
  std::string text;
  /// Whether it ends just where it should. If rests cannot fill its last gap it is a little too
  /// long, and so cannot be played twice in a row.
  bool exact = true;
};

/// One dseq line that plays the cues from `begin` to `end`: their text as typed, with rests
/// between. The cues are in order, and rests can fill the gap before each.
SplicedLine splice(std::span<const Cue* const> cues, Beats begin, Beats end);

}  // namespace hexdrum::csound
