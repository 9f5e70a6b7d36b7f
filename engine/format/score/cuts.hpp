#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/format/score/cue.hpp"

namespace hexdrum::csound {

/// Four, unless every phrase starts and ends on bars of another length.
std::int64_t beats_per_bar(std::span<const Cue> cues);

/// The beats at which patterns end: every `bar` beats where that cuts no phrase in two, and
/// otherwise at a beat nearby that does not. The last is at or after `end`.
std::vector<std::int64_t> find_cuts(std::span<const Cue> cues, Beats end, std::int64_t bar);

}  // namespace hexdrum::csound
