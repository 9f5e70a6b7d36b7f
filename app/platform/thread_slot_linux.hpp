#pragma once

#include <sys/types.h>
#include <atomic>

namespace hexdrum {

/// One thread that wants real-time priority on Linux. Plain atomics, because a signal handler reads
/// them.
struct ThreadSlot {
  std::atomic<bool> taken{false};
  std::atomic<bool> carries_sound{false};
  std::atomic<pid_t> thread{0};
  std::atomic<pid_t> asked_for{0};
};

}  // namespace hexdrum
