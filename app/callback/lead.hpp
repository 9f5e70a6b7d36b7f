#pragma once

#include <algorithm>

namespace hexdrum {

/// How far a stream has run ahead of the clock, after it has played some more. No working sound
/// card is a fifth too fast, so only callbacks that race build up a lead.
inline double lead_after(double lead_seconds, double played_seconds, double elapsed_seconds) {
  return std::max(0.0, lead_seconds + played_seconds - 1.2 * elapsed_seconds);
}

}  // namespace hexdrum
