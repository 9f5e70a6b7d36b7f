#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "engine/instrument/learner.hpp"
#include "engine/instrument/request.hpp"

namespace hexdrum {

/// What controllers work on, and are shown.
struct Desk {
  const Song& song;
  /// Of the settings. A source that the song maps is the song's alone.
  const std::vector<GeneralMapping>& general;
  std::optional<TrackId> selected;
  /// Whether a button, a mute or a pattern is on. Empty for one that has no such state.
  std::function<std::optional<bool>(const Control&)> is_on;

  /// The song's mappings and the general ones, as they stand for this song.
  [[nodiscard]] std::vector<Mapping> mappings() const;
};

/// Turns what MIDI controllers send into requests, learns new mappings, and keeps the controllers'
/// lights and motors in step.
class Controllers {
 public:
  /// For every message, before `work`: what it asks for by way of learning. Returns true if that is
  /// all that it is for.
  bool learn_from(const MidiMessage& message, const Desk& desk, std::vector<Request>& requests);
  /// What it asks of the controls that it is mapped to, in order.
  std::vector<Request> work(const MidiMessage& message, const Desk& desk);

  /// For each source whose control is not as the controller last knew it, a few at a time.
  std::vector<MidiMessage> feedback(const Desk& desk);
  /// For when another controller may be listening.
  void forget_shown() { shown_.clear(); }

  void learn(const request::Learn& learn);
  /// The user has changed a mapping, so the guessing is over.
  void stop_guessing() { learnt_.reset(); }
  [[nodiscard]] const MidiActivity& activity() const { return activity_; }

 private:
  /// In `shown_`: whatever its control is now at.
  static constexpr int moved_by_hand = -1;

  /// What is remembered of a source on one port.
  struct Touch {
    /// From 0 to 1.
    std::optional<double> position;
    /// For each knob, the place on its travel that this last gave it, and the value there. While a
    /// knob still has that value, the controller has picked it up.
    std::map<KnobAddress, std::pair<double, double>> given;
  };
  struct Learnt {
    request::Learn control;
    Learner learner;
  };

  void note_activity(const MidiMessage& message);
  [[nodiscard]] Request mapping_request(const Desk& desk) const;
  void turn(const Mapping& mapping, const MidiMessage& message, double position, Touch& touch,
            const Song& song, std::vector<Request>& requests);

  MidiActivity activity_;
  request::Learn learning_;
  std::optional<Learnt> learnt_;
  std::map<Owner, Touch> touches_;
  /// The value that each source is known to show, out of 14 bits.
  std::map<MidiSource, int> shown_;
  /// Knobs that are turned together are undone together.
  Gesture gesture_{Gesture::Source::controller};
  double turned_seconds_ = 0;
};

}  // namespace hexdrum
