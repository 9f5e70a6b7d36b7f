#pragma once

#include <optional>
#include <string_view>

#include "engine/base/beats.hpp"

namespace hexdrum::csound {

/// The finite value of a number, or of a sum in brackets with `+ - * / % ^`.
std::optional<double> evaluate(std::string_view text);

/// The simplest fraction that is as good as equal to `beats`, so that `[1/3]` is exact, or else a
/// close one that steps can reach. `beats` must be from 0 to a million.
Beats nearest_fraction(double beats);

}  // namespace hexdrum::csound
