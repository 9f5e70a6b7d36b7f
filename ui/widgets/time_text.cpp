#include "ui/widgets/time_text.hpp"

#include <cmath>

namespace hexdrum::ui {

std::string minutes_and_seconds(std::int64_t seconds) {
  return std::to_string(seconds / 60) + (seconds % 60 < 10 ? ":0" : ":") +
         std::to_string(seconds % 60);
}

std::string bar_and_beat(double beat, Beats bar) {
  return std::to_string(static_cast<std::int64_t>(beat / bar.to_double()) + 1) + "." +
         std::to_string(static_cast<int>(std::fmod(beat, bar.to_double())) + 1);
}

std::string bars_text(Beats bars) {
  return bars.to_string() + (bars > Beats() && bars <= Beats(1) ? " bar" : " bars");
}

}  // namespace hexdrum::ui
