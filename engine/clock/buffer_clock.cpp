#include "engine/clock/buffer_clock.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

constexpr double window_seconds = 0.05;
constexpr int window_wakes = 4;
constexpr double settle_seconds = 0.3;
/// A change larger than this is a dropout and not noise.
constexpr double slip_seconds = 0.001;
/// No server asks for this much at once, so after a longer wait the old grid says nothing.
constexpr double stall_seconds = 0.5;

}  // namespace

double BufferClock::next(double now_seconds, double buffer_seconds) {
  if (now_seconds - last_seconds_ > stall_seconds + buffer_seconds) *this = {};
  // A server that asks for several buffers at once tells the time only once.
  if (now_seconds - std::exchange(last_seconds_, now_seconds) > buffer_seconds / 2) ++wakes_;
  if (now_seconds >= window_end_seconds_ && wakes_ >= window_wakes) {
    least_before_seconds_ = std::exchange(least_seconds_, unknown);
    window_end_seconds_ = now_seconds + window_seconds;
    wakes_ = 0;
  }
  least_seconds_ = std::min(least_seconds_, now_seconds - played_seconds_);
  const double least = std::min(least_seconds_, least_before_seconds_);
  if (std::abs(least - offset_seconds_) > slip_seconds) {
    offset_seconds_ = least;
  } else {
    offset_seconds_ += (least - offset_seconds_) * std::min(1.0, buffer_seconds / settle_seconds);
  }
  return offset_seconds_ + std::exchange(played_seconds_, played_seconds_ + buffer_seconds);
}

}  // namespace hexdrum
