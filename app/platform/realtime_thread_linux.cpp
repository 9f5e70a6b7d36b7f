#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <mutex>

#include "app/platform/dbus.hpp"
#include "app/platform/realtime_thread.hpp"
#include "app/platform/system.hpp"
#include "app/platform/thread_slot_linux.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

namespace {

constexpr dbus::Object rtkit{"org.freedesktop.RealtimeKit1", "/org/freedesktop/RealtimeKit1",
                             "org.freedesktop.RealtimeKit1"};
/// Under the 88 of PipeWire's own thread.
constexpr int sound_priority = 70;
constexpr int midi_priority = 60;
/// How long threads that have lost their priority for hogging wait to get it back.
constexpr double hogging_penalty_seconds = 5;

std::array<ThreadSlot, 64> thread_slots;
std::atomic<rlim_t> most_busy_microseconds{0};
std::atomic<double> ask_from_seconds{0};

/// rtkit serves only a process that the kernel will kill if a real-time thread runs this long
/// without a pause. The soft limit comes first, and sends SIGXCPU.
void limit_busy_time() {
  const rlimit limit{most_busy_microseconds / 2, most_busy_microseconds};
  setrlimit(RLIMIT_RTTIME, &limit);
}

/// An overload, or a driver that spins after an unplug, costs the priority and not the show.
void give_up_priority(int /*signal*/) {
  const int saved_errno = errno;
  const sched_param ordinary{};
  ask_from_seconds = steady_seconds() + hogging_penalty_seconds;
  for (ThreadSlot& slot : thread_slots) {
    if (const pid_t thread = slot.asked_for.exchange(0))
      sched_setscheduler(thread, SCHED_OTHER | SCHED_RESET_ON_FORK, &ordinary);
  }
  limit_busy_time();  // The kernel raises the soft limit each time that it is passed.
  errno = saved_errno;
}

void ask_rtkit(pid_t thread, bool carries_sound) {
  dbus::Connection bus(dbus::Bus::system);
  const auto most_priority = bus.property(rtkit, "MaxRealtimePriority");
  const auto most_busy = bus.property(rtkit, "RTTimeUSecMax");
  if (!most_priority || !most_busy) return;
  rlimit limit{};
  getrlimit(RLIMIT_RTTIME, &limit);
  most_busy_microseconds = std::min(limit.rlim_max, static_cast<rlim_t>(most_busy->number));
  std::signal(SIGXCPU, give_up_priority);
  limit_busy_time();
  // The highest is left to the sound server.
  const auto priority = std::max<std::int64_t>(1, most_priority->number - (carries_sound ? 1 : 2));
  bus.call(rtkit, "MakeThreadRealtime",
           {static_cast<std::uint64_t>(thread), static_cast<std::uint32_t>(priority)});
}

void raise_claimed_threads() {
  if (steady_seconds() < ask_from_seconds) return;
  for (ThreadSlot& slot : thread_slots) {
    const pid_t thread = slot.thread;
    if (slot.asked_for.exchange(thread) == thread || thread == 0) continue;
    const int policy = sched_getscheduler(thread) & ~SCHED_RESET_ON_FORK;
    if (policy == SCHED_FIFO || policy == SCHED_RR) continue;  // Its library has seen to it.
    const sched_param wanted{slot.carries_sound ? sound_priority : midi_priority};
    if (sched_setscheduler(thread, SCHED_FIFO | SCHED_RESET_ON_FORK, &wanted) != 0)
      ask_rtkit(thread, slot.carries_sound);
  }
}

/// One thread asks for all, for as long as any needs it.
std::shared_ptr<Worker> shared_asker() {
  static std::mutex mutex;
  static auto& running = *new std::weak_ptr<Worker>;  // Abandoned threads outlive statics.
  const std::scoped_lock lock(mutex);
  std::shared_ptr<Worker> asker = running.lock();
  if (!asker) running = asker = std::make_shared<Worker>(0.1, raise_claimed_threads);
  return asker;
}

}  // namespace

struct RealtimeThread::Request {
  /// Null if all are taken.
  ThreadSlot* slot = nullptr;
  std::shared_ptr<Worker> asker = shared_asker();
};

RealtimeThread::RealtimeThread(Carries carries) : request_(std::make_unique<Request>()) {
  for (ThreadSlot& slot : thread_slots) {
    if (slot.taken.exchange(true)) continue;
    slot.carries_sound = carries == Carries::sound;
    request_->slot = &slot;
    return;
  }
}

RealtimeThread::~RealtimeThread() {
  if (request_->slot == nullptr) return;
  request_->slot->thread = 0;
  request_->slot->asked_for = 0;
  request_->slot->taken = false;
}

void RealtimeThread::claim() noexcept {
  if (request_->slot != nullptr && request_->slot->thread == 0) request_->slot->thread = gettid();
}

}  // namespace hexdrum
