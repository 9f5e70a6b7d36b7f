#pragma once

#include <cstdint>
#include <memory>

namespace hexdrum {

/// Gets real-time priority for a thread that carries sound or clock. On Linux that is from the
/// system if the user has the right, and otherwise from rtkit. The asking is done on another
/// thread, and if it is refused the thread goes on without.
class RealtimeThread {
 public:
  /// Sound comes before MIDI.
  enum class Carries : bool { sound, midi };

  explicit RealtimeThread(Carries carries);
  RealtimeThread(const RealtimeThread&) = delete;
  RealtimeThread& operator=(const RealtimeThread&) = delete;
  ~RealtimeThread();

  /// Call it from the thread itself, as often as is convenient. Only the first call does anything:
  /// on Linux it reads the thread's id, and elsewhere it sets the priority.
  void claim() noexcept;

 private:
  struct Request;
  std::unique_ptr<Request> request_;
};

}  // namespace hexdrum
