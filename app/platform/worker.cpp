#include "app/platform/worker.hpp"

#include <chrono>
#include <utility>

namespace hexdrum {
namespace {

/// The future is ready once the task has run and has let go of what it owns.
std::thread start(std::function<void()> task, std::future<void>& done) {
  std::promise<void> promise;
  done = promise.get_future();
  return std::thread([task = std::move(task), promise = std::move(promise)]() mutable {
    task();
    task = nullptr;
    promise.set_value();
  });
}

void join_or_abandon(std::thread& thread, const std::future<void>& done) {
  if (done.wait_for(std::chrono::milliseconds(500)) == std::future_status::ready) {
    thread.join();
  } else {
    thread.detach();
  }
}

}  // namespace

Worker::Worker(double period_seconds, std::function<void()> task, Ending ending) : ending_(ending) {
  auto repeat = [period_seconds, task = std::move(task), stop = stop_.get_future().share()] {
    task();
    while (stop.wait_for(std::chrono::duration<double>(period_seconds)) !=
           std::future_status::ready)
      task();
  };
  thread_ = start(std::move(repeat), stopped_);
}

Worker::~Worker() {
  stop_.set_value();
  if (ending_ == Ending::waits) stopped_.wait();
  join_or_abandon(thread_, stopped_);
}

void finish_or_abandon(std::function<void()> task) {
  std::future<void> done;
  std::thread thread = start(std::move(task), done);
  join_or_abandon(thread, done);
}

}  // namespace hexdrum
