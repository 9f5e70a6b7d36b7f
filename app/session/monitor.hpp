#pragma once

#include <mutex>

#include "engine/instrument/view.hpp"
#include "engine/queues/engine_queues.hpp"

namespace hexdrum {

/// Gathers the engine's reports into what is being heard now. Any thread but the audio thread may
/// call it.
class Monitor {
 public:
  explicit Monitor(EngineQueues& queues) : queues_(queues) {}

  /// Call it often, or reports are dropped.
  void poll();
  Playing playing(double now_seconds);
  /// As last reported.
  Position position();

 private:
  void take(const EngineReport& report);

  EngineQueues& queues_;
  std::mutex mutex_;
  Playing playing_;
  double heard_seconds_ = 0;
};

}  // namespace hexdrum
