#pragma once

#include "engine/dsp/slope.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// A send above this wakes a bus, and one whose tail has stayed under it goes back to sleep.
constexpr float bus_silence = inaudible / 10;

/// A bus's gain through a block, from its `level` and `duck` knobs and the ducker's `pressure`.
inline Block bus_level(Slope level, Slope duck, const Block& pressure) {
  if (duck.is_zero()) return level.block();
  return (pressure * duck * -1 + 1) * level;
}

}  // namespace hexdrum
