#include "app/platform/activity.hpp"

#include <chrono>
#include "app/platform/system.hpp"

namespace hexdrum {

void Activity::note() {
  {
    const std::scoped_lock lock(mutex_);
    until_seconds_ = steady_seconds() + lasting_seconds;
  }
  noted_.notify_all();
}

bool Activity::at_rest() const {
  const std::scoped_lock lock(mutex_);
  return steady_seconds() >= until_seconds_;
}

void Activity::rest(double most_seconds) {
  std::unique_lock lock(mutex_);
  noted_.wait_for(lock, std::chrono::duration<double>(most_seconds),
                  [&] { return steady_seconds() < until_seconds_; });
}

}  // namespace hexdrum
