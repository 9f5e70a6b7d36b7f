#pragma once

#include "engine/notation/melody.hpp"

namespace hexdrum {

/// Cutting and joining lines by time. They keep as much of the text as they can, leave a `rule`
/// line alone, and throw LineError past a limit. `meaning` is how the track reads its digits.

/// The line repeated, or cut short, to this length. An empty one stays empty.
Line with_length(const Line& line, Beats length, const DigitMeaning& meaning);

/// What the line plays over this stretch as it loops, written afresh.
Line excerpt(const Line& line, Beats from, Beats length, const DigitMeaning& meaning);

/// The line, repeated to at least `whole_length`, with `length` of it from `at` playing `clip`.
Line spliced(const Line& line, Beats whole_length, Beats at, Beats length, const Line& clip,
             const DigitMeaning& meaning);

}  // namespace hexdrum
