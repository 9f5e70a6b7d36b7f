#include "engine/notation/notes/duration.hpp"

#include <algorithm>

namespace hexdrum::hexnote {

std::optional<Beats> beat_length(Digit beat) {
  if (beat >= 1 && beat <= 8) return Beats(4, std::int64_t{1} << beat);
  if (beat == 9) return Beats(1, 3);
  if (beat == 0xa) return Beats(4);
  if (beat == 0xb) return Beats(8);
  return std::nullopt;
}

Beats Duration::length(Beats usual, Beats previous) const {
  const Beats own = beat_length(beat).value_or(usual);
  switch (extender) {
    case Extender::dotted: return own * Beats(3, 2);
    case Extender::third: return own / 3;
    case Extender::flipped: return Beats(16) / own;  // 1/N of a whole note becomes N of them
    case Extender::previous: return previous;
    case Extender::half_previous: {
      // The format's range for this is a 1024th note to 16 whole notes.
      const Beats half = previous / 2;
      return half < Beats(1, 256) || half > Beats(64) ? usual : half;
    }
    case Extender::twice_previous: return previous * 2;
    case Extender::plus_previous: return own + previous;
    case Extender::minus_previous:
      return own == previous ? usual : std::max(own, previous) - std::min(own, previous);
    default: return own;
  }
}

}  // namespace hexdrum::hexnote
