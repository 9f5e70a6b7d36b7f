#pragma once

#include <map>
#include <optional>
#include <vector>

#include "engine/instrument/request.hpp"

namespace hexdrum {

/// Turns what MIDI controllers send into requests, by the song's mappings, and learns new ones.
class Controllers {
 public:
  /// What the message asks for, in order.
  std::vector<Request> requests_for(const MidiMessage& message, const Song& song);

  void learn(const std::optional<Control>& control) { activity_.learning = control; }
  [[nodiscard]] const MidiActivity& activity() const { return activity_; }

 private:
  /// What is remembered of a knob or button on a controller.
  struct Touch {
    /// From 0 to 1.
    std::optional<double> position;
    /// The value that it last gave its knob. While the knob still has that, it has picked it up.
    std::optional<double> given;
  };

  void note_activity(const MidiMessage& message);
  [[nodiscard]] bool would_learn(const MidiMessage& message) const;
  std::optional<Request> turn(const Song& song, KnobAddress knob, Touch& touch, double position,
                              double seconds);

  MidiActivity activity_;
  std::map<Owner, Touch> touches_;
  /// Knobs that are turned together are undone together.
  Gesture gesture_{Gesture::Source::controller};
  double turned_seconds_ = 0;
};

}  // namespace hexdrum
