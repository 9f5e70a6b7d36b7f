#include "app/callback/heard_clock.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

/// A change larger than this is another output or buffer, and not noise.
constexpr double jump_seconds = 0.004;
/// A crystal that is off by 100 parts in a million is trailed by 0.1 ms.
constexpr double glide_seconds = 1;

}  // namespace

void HeardClock::measure(double played_seconds, double heard_seconds) {
  if (reports_.full()) reports_.erase(reports_.begin());
  reports_.push_back(heard_seconds - played_seconds);
  auto sorted = reports_;
  std::ranges::sort(sorted);
  // A report that was held up on its way errs late, so of two middle ones the earlier is taken.
  const double median = sorted[(sorted.size() - 1) / 2];
  const double elapsed_seconds =
      played_seconds - std::exchange(reported_at_seconds_, played_seconds);
  if (!origin_seconds_ || !reports_.full() || std::abs(median - *origin_seconds_) > jump_seconds) {
    origin_seconds_ = median;
  } else {
    *origin_seconds_ +=
        (median - *origin_seconds_) * std::min(1.0, elapsed_seconds / glide_seconds);
  }
}

std::optional<double> HeardClock::heard_seconds(double played_seconds) const {
  return origin_seconds_ ? std::optional(*origin_seconds_ + played_seconds) : std::nullopt;
}

}  // namespace hexdrum
