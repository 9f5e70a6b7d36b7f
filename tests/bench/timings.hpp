#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <ctime>
#include <numeric>
#include <vector>

namespace hexdrum::bench {

/// Processor time of this thread, which leaves out any wait for a turn.
inline double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

template <class Work>
double seconds_of(Work work) {
  const double began_seconds = thread_seconds();
  work();
  return thread_seconds() - began_seconds;
}

struct Timings {
  std::vector<double> seconds;

  [[nodiscard]] double mean() const {
    return std::reduce(seconds.begin(), seconds.end()) / static_cast<double>(seconds.size());
  }
  /// The time that this share of them did not pass.
  [[nodiscard]] double quantile(double share) const {
    std::vector<double> sorted = seconds;
    std::ranges::sort(sorted);
    return sorted[static_cast<std::size_t>(std::ceil(share * static_cast<double>(sorted.size()))) -
                  1];
  }
};

}  // namespace hexdrum::bench
