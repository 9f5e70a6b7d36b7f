#pragma once

#include <atomic>
#include <memory>

#include "app/platform/worker.hpp"

namespace hexdrum {

/// Asks the desktop not to blank or lock the screen, and the system not to sleep when idle. The
/// asking is done on a thread of its own, and if nobody answers, nothing is said.
class KeepAwake {
 public:
  explicit KeepAwake(bool wanted = false);

  /// Any thread. It never waits, and takes effect within a quarter of a second.
  void want(bool wanted) { *wanted_ = wanted; }

 private:
  /// Asks, for as long as what it returns lives, which is on the same thread.
  static std::shared_ptr<void> hold();

  std::shared_ptr<std::atomic<bool>> wanted_;
  Worker worker_;
};

}  // namespace hexdrum
