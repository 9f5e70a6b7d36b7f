#pragma once

#include <functional>
#include <future>
#include <thread>

namespace hexdrum {

/// A thread that repeats a task until the Worker is destroyed.
class Worker {
 public:
  enum class Ending : bool {
    /// A task stuck in a driver is left behind, so it must own all that it uses.
    may_abandon,
    waits
  };

  Worker(double period_seconds, std::function<void()> task, Ending ending = Ending::may_abandon);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

 private:
  Ending ending_;
  std::promise<void> stop_;
  std::future<void> stopped_;
  std::thread thread_;
};

/// Runs a task that may hang in a driver, and waits half a second for it at most. The task must own
/// all that it uses.
void finish_or_abandon(std::function<void()> task);

}  // namespace hexdrum
