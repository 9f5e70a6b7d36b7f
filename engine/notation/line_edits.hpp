#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "engine/notation/melody.hpp"
#include "engine/notation/notation.hpp"

/// What the grid does to a line. Each edit keeps as much of the user's text as it can, turns the
/// line into dseq where its notation cannot say the result, and throws LineError past a limit.
/// A `notes` line never loses its pitches: an edit that cannot keep them throws LineError too.
namespace hexdrum {

/// The line itself, or `length` of rests if it has no steps to click on.
Line with_steps_to_click(const Line& line, Beats length);

/// Sets one step, or clears it.
Line with_step(const Line& line, std::size_t index, std::optional<Digit> value);

/// Divides the beat in which a step starts into equal steps, and moves its hits to the nearest.
Line with_beat_split(const Line& line, std::size_t index, int parts);

/// The cells of the line's grid, as rests laid end to end. The notes of a chord share one cell, and
/// in `keys` each `-` has its own.
std::vector<Step> grid_of(const Phrase& phrase);
/// Cuts the line short, or pads it with rests.
Line with_step_count(const Line& line, std::size_t count);

/// Moves every step later by `places`, or earlier if that is negative.
Line rotated(const Line& line, int places);
Line reversed(const Line& line);
Line doubled(const Line& line);
Line randomised(const Line& line, std::uint64_t seed);
Line cleared(const Line& line);

/// The same hits in another notation, or null if it cannot say them. Where digits are pitch they
/// cannot be level too, so notes must be equally loud, and then play at the track's full level.
Line converted(const Line& line, const Notation& notation, const DigitMeaning& meaning = {});

}  // namespace hexdrum
