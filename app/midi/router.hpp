#pragma once

#include <map>
#include <optional>

#include "app/midi/inbox.hpp"
#include "app/platform/guarded.hpp"
#include "app/session/performer.hpp"

namespace hexdrum {

/// Decides what each arriving message is for: the clock, a mapped control, or a note to play.
class MidiRouter {
 public:
  MidiRouter(EngineQueues& queues, Editor& editor, Performer& performer)
      : queues_(queues), editor_(editor), performer_(performer) {}

  /// From one thread.
  void route(const Arrival& arrival);

  /// For any thread. Set `learning`, and the next controller to move is mapped to that control.
  Guarded<MidiActivity> activity;

 private:
  /// What is remembered of a knob or button on a controller.
  struct Touch {
    std::optional<double> position;
    /// The value that it last gave its knob. While the knob still has that, it has picked it up.
    std::optional<double> given;
    double seconds = 0;
    std::uint64_t gesture = 0;
  };

  void route_sync(const Arrival& arrival);
  bool learn(MidiSource source, const MidiMessage& message);
  void operate(const Song& song, const Mapping& mapping, const MidiMessage& message);
  void turn(const Song& song, KnobAddress knob, Touch& touch, double position);

  EngineQueues& queues_;
  Editor& editor_;
  Performer& performer_;
  std::map<MidiSource, Touch> touches_;
  /// Kept apart from the window's, which count up from 1.
  std::uint64_t gestures_ = std::uint64_t{1} << 62U;
  Arrival last_tick_;
};

}  // namespace hexdrum
