#pragma once

#include <span>
#include <vector>

namespace hexdrum {

/// Where a sound begins within a recording.
struct Onset {
  double frame = 0;
  float strength = 0;
};

/// Up to 256, the strongest first, each just before its attack. `right` may be empty. Allocates.
std::vector<Onset> find_onsets(std::span<const float> left, std::span<const float> right,
                               float rate_hz);

}  // namespace hexdrum
