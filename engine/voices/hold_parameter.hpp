#pragma once

#include "engine/base/parameter.hpp"

namespace hexdrum {

/// For a drum whose level is a `HeldDecay`.
constexpr Parameter hold_parameter{"hold",
                                   Unit::fraction,
                                   0,
                                   1,
                                   0,
                                   Curve::linear,
                                   "From a natural fall, through a straight one, to a gate"};

}  // namespace hexdrum
