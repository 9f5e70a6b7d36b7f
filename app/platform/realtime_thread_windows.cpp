#include "app/platform/realtime_thread.hpp"

#include <windows.h>
// The rest of Windows needs that first.
#include <avrt.h>
#include <utility>

namespace hexdrum {

struct RealtimeThread::Request {
  Carries carries = Carries::sound;
  bool claimed = false;
};

RealtimeThread::RealtimeThread(Carries carries) : request_(std::make_unique<Request>(carries)) {}

RealtimeThread::~RealtimeThread() = default;

/// From the Multimedia Class Scheduler, or else the highest that a thread may give itself.
void RealtimeThread::claim() noexcept {
  if (std::exchange(request_->claimed, true)) return;
  DWORD task = 0;
  if (HANDLE scheduled = AvSetMmThreadCharacteristicsW(L"Pro Audio", &task)) {
    AvSetMmThreadPriority(
        scheduled, request_->carries == Carries::sound ? AVRT_PRIORITY_HIGH : AVRT_PRIORITY_NORMAL);
  } else {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_TIME_CRITICAL);
  }
}

}  // namespace hexdrum
