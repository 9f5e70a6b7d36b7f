#pragma once

#include <optional>

#include "engine/notation/phrase.hpp"

namespace hexdrum::keys {

/// The edits of line_edits.hpp for a `keys` line that has steps. Here a step is one word, and a
/// chord changes as one.

/// A rest becomes the note that came last before it.
Line with_step(const Line& line, std::size_t index, std::optional<Digit> value);
Line with_beat_split(const Line& line, std::size_t index, int parts);
Line with_step_count(const Line& line, std::size_t count);
Line rotated(const Line& line, int places);
Line reversed(const Line& line);
Line doubled(const Line& line);
/// Deals the line's own pitches out afresh, over the same rhythm.
Line randomised(const Line& line, std::uint64_t seed);
Line cleared(const Line& line);

}  // namespace hexdrum::keys
