#pragma once

#include <map>
#include <optional>

#include "app/platform/guarded.hpp"
#include "app/session/performer.hpp"

namespace hexdrum {

/// Works the controls that arriving messages are mapped to.
class MidiRouter {
 public:
  MidiRouter(Editor& editor, Performer& performer) : editor_(editor), performer_(performer) {}

  /// From one thread.
  void route(const MidiMessage& message);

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

  bool learn(MidiSource source, const MidiMessage& message);
  void operate(const Song& song, const Mapping& mapping, const MidiMessage& message);
  void turn(const Song& song, KnobAddress knob, Touch& touch, double position);

  Editor& editor_;
  Performer& performer_;
  std::map<MidiSource, Touch> touches_;
  /// Kept apart from the window's, which count up from 1.
  std::uint64_t gestures_ = std::uint64_t{1} << 62U;
};

}  // namespace hexdrum
