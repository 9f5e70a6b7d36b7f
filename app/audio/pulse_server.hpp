#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <vector>

#include "app/audio/back_ends.hpp"
#include "app/audio/pulse_library.hpp"

namespace hexdrum {

struct PulseSink {
  /// A sink that comes back has its old name and a new index.
  std::uint32_t index = PA_INVALID_INDEX;
  std::string name;
  OutputNames names;
  pa_channel_map channels{};
};

/// A connection to PulseAudio, or to PipeWire in its guise, with the thread on which libpulse calls
/// back. It belongs to one other thread, which must hold it (it is a lockable) to call libpulse.
class PulseServer {
 public:
  /// Throws DeviceError.
  PulseServer();
  PulseServer(const PulseServer&) = delete;
  PulseServer& operator=(const PulseServer&) = delete;
  ~PulseServer() { disconnect(); }

  void lock() { pa_threaded_mainloop_lock(loop_); }
  void unlock() { pa_threaded_mainloop_unlock(loop_); }

  /// These need the lock.
  [[nodiscard]] pa_context* context() const { return context_; }
  /// Lets the callbacks run until `done`. False if the server goes, or does not answer.
  bool wait_until(const std::function<bool()>& done);
  /// Nothing if the server does not answer.
  std::optional<std::vector<PulseSink>> sinks();

  /// These do not.
  [[nodiscard]] bool alive() const { return alive_; }
  /// Whether a sink has come or gone since the last call.
  bool take_sinks_changed() { return sinks_changed_.exchange(false); }
  /// No callback comes after this.
  void stop_thread() { pa_threaded_mainloop_stop(loop_); }

 private:
  bool finish(pa_operation* operation);
  void disconnect();

  pa_threaded_mainloop* loop_;
  pa_context* context_ = nullptr;
  std::atomic<bool> alive_{true};
  std::atomic<bool> sinks_changed_{false};
};

std::vector<OutputNames> names_of(const std::vector<PulseSink>& sinks);

}  // namespace hexdrum
