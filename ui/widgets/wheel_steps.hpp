#pragma once

#include <cmath>

namespace hexdrum::ui {

/// Turns the wheel's movement into whole steps. A touchpad sends fractions of a turn, which add up
/// from frame to frame.
class WheelSteps {
 public:
  /// Adds `turns`, and returns the whole steps that are now complete, which may be negative.
  int take(float turns) {
    fraction_ += turns;
    const float whole = std::trunc(fraction_);
    fraction_ -= whole;
    return static_cast<int>(whole);
  }

 private:
  float fraction_ = 0;
};

}  // namespace hexdrum::ui
