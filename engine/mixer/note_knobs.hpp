#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/mixer/note_setup.hpp"

namespace hexdrum {

/// The knobs and the velocity of one note: its track's knobs, with the hit's own digits and `vary`
/// laid over them. Real-time safe.
class NoteKnobs {
 public:
  explicit NoteKnobs(ParameterTable table) : table_(table) {}

  void start(const NoteSetup& setup);
  /// For a note that slides into another hit. `cross` then takes it to that hit's values.
  void slide(const NoteSetup& setup);
  /// Takes up the track's knobs that have `moved`. Returns those of its own that this changes.
  KnobSet follow(const Knobs& track, KnobSet moved);

  [[nodiscard]] bool crossing() const { return progress_ < 1; }
  /// Moves on by one block, while it is `crossing`.
  void cross(SampleRate rate);

  [[nodiscard]] const Knobs& now() const { return crossing() ? between_ : goal_; }
  [[nodiscard]] float velocity() const;
  /// What a knob is, or will be once it has crossed.
  [[nodiscard]] float goal(std::size_t index) const { return goal_[index]; }

 private:
  [[nodiscard]] float own_value(std::size_t index, const Knobs& track) const;

  ParameterTable table_;
  float progress_ = 1;
  float velocity_ = 1;
  float from_velocity_ = 1;
  std::uint64_t seed_ = 0;
  Locks locks_;
  Knobs goal_{};
  Knobs from_{};
  Knobs between_{};
};

}  // namespace hexdrum
