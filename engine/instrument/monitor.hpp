#pragma once

#include "engine/instrument/view.hpp"
#include "engine/queues/engine_queues.hpp"

namespace hexdrum {

/// Gathers the engine's reports into what is being heard now.
class Monitor {
 public:
  explicit Monitor(EngineQueues& queues) : queues_(queues) {}

  /// Call it at least every 100 ms, or the engine finds no room and the newest reports are dropped.
  void poll();
  [[nodiscard]] Playing playing(double now_seconds) const;
  [[nodiscard]] double heard_seconds() const { return heard_seconds_; }
  /// As last reported.
  [[nodiscard]] const Position& position() const { return playing_.position; }

 private:
  void take(const EngineReport& report);

  EngineQueues& queues_;

  Playing playing_;
  double heard_seconds_ = 0;
};

}  // namespace hexdrum
