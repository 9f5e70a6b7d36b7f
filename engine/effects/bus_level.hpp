#pragma once

#include "engine/dsp/slope.hpp"

namespace hexdrum {

/// A bus's gain through a block, from its `level` and `duck` knobs and the ducker's `pressure`.
inline Block bus_level(Slope level, Slope duck, const Block& pressure) {
  if (duck.is_zero()) return level.block();
  return (pressure * duck * -1 + 1) * level;
}

}  // namespace hexdrum
