#include "app/platform/realtime_thread.hpp"

#include <pthread.h>
#include <sched.h>
#include <utility>

namespace hexdrum {

struct RealtimeThread::Request {
  bool wanted = false;
};

/// Core Audio sees to its own thread.
RealtimeThread::RealtimeThread(Carries carries) : request_(std::make_unique<Request>()) {
  request_->wanted = carries == Carries::midi;
}

RealtimeThread::~RealtimeThread() = default;

void RealtimeThread::claim() noexcept {
  if (!std::exchange(request_->wanted, false)) return;
  sched_param highest{};
  highest.sched_priority = sched_get_priority_max(SCHED_FIFO);
  pthread_setschedparam(pthread_self(), SCHED_FIFO, &highest);
}

}  // namespace hexdrum
