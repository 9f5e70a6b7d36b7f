#pragma once

#include <condition_variable>
#include <mutex>

namespace hexdrum {

/// Lets threads that look after the sound card's thread, and so cannot be woken by it, sleep while
/// nothing is going on. Whatever could give them work is noted first, which wakes them. For any
/// thread but the audio thread.
class Activity {
 public:
  /// Nothing is going on once nothing has been noted for this long.
  static constexpr double lasting_seconds = 2;

  Activity() { note(); }

  void note();
  [[nodiscard]] bool at_rest() const;
  /// Returns at once unless it is at rest, and otherwise when something is noted or the time is up.
  void rest(double most_seconds);

 private:
  mutable std::mutex mutex_;
  std::condition_variable noted_;
  double until_seconds_ = 0;
};

}  // namespace hexdrum
