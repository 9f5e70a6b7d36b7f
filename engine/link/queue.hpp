#pragma once

#include <concurrentqueue.h>

#include <cstddef>
#include <utility>

namespace hexdrum {

/// A lock-free queue from one thread to another. Only the constructor allocates.
template <class T>
class Queue {
 public:
  explicit Queue(std::size_t capacity) : queue_(capacity, 1, 0), producer_(queue_) {}

  /// Moves from `item`, or returns false and leaves it alone if the queue is full.
  bool push(T& item) { return queue_.try_enqueue(producer_, std::move(item)); }
  bool push_copy(const T& item) { return queue_.try_enqueue(producer_, item); }
  bool pop(T& item) { return queue_.try_dequeue_from_producer(producer_, item); }

 private:
  /// Enqueueing without a token would allocate, so that is forbidden.
  struct Traits : moodycamel::ConcurrentQueueDefaultTraits {
    // NOLINTNEXTLINE(readability-identifier-naming): the library's name
    static constexpr std::size_t INITIAL_IMPLICIT_PRODUCER_HASH_SIZE = 0;
  };

  moodycamel::ConcurrentQueue<T, Traits> queue_;
  moodycamel::ProducerToken producer_;
};

}  // namespace hexdrum
