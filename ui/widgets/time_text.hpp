#pragma once

#include <cstdint>
#include <string>

#include "engine/base/beats.hpp"

namespace hexdrum::ui {

/// Such as `2:06`.
std::string minutes_and_seconds(std::int64_t seconds);
/// Such as `3.1`, where beat 0 is `1.1`.
std::string bar_and_beat(double beat, Beats bar);
/// Such as `1 bar` or `3/2 bars`.
std::string bars_text(Beats bars);

}  // namespace hexdrum::ui
