#pragma once

#include <concurrentqueue.h>

#include <cstddef>
#include <utility>

#if defined(HEXDRUM_THREAD_SANITIZER)
#include <sanitizer/tsan_interface.h>
#endif

namespace hexdrum {

/// A lock-free queue from one thread to another. Only the constructor allocates.
template <class T>
class Queue {
 public:
  explicit Queue(std::size_t capacity) : queue_(capacity, 1, 0), producer_(queue_) {}

  /// Writes to all its room, so that the audio thread is not the first to, and never waits for the
  /// system to find a page. Only while it is empty, and no other thread uses it.
  void touch_memory() {
    T item{};
    while (push_copy(item)) {
    }
    while (pop(item)) {
    }
  }

  /// Moves from `item`, or returns false and leaves it alone if the queue is full.
  bool push(T& item) {
    note_release();
    return queue_.try_enqueue(producer_, std::move(item));
  }
  bool push_copy(const T& item) {
    note_release();
    return queue_.try_enqueue(producer_, item);
  }
  bool pop(T& item) {
    const bool popped = queue_.try_dequeue_from_producer(producer_, item);
    if (popped) note_acquire();
    return popped;
  }

 private:
// The queue orders its threads with fences, which ThreadSanitizer cannot see.
#if defined(HEXDRUM_THREAD_SANITIZER)
  void note_release() { __tsan_release(this); }
  void note_acquire() { __tsan_acquire(this); }
#else
  static void note_release() {}
  static void note_acquire() {}
#endif

  /// Enqueueing without a token would allocate, so that is forbidden.
  struct Traits : moodycamel::ConcurrentQueueDefaultTraits {
    // NOLINTNEXTLINE(readability-identifier-naming): the library's name
    static constexpr std::size_t INITIAL_IMPLICIT_PRODUCER_HASH_SIZE = 0;
  };

  moodycamel::ConcurrentQueue<T, Traits> queue_;
  moodycamel::ProducerToken producer_;
};

}  // namespace hexdrum
