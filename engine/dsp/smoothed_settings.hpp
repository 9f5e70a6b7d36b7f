#pragma once

#include <array>
#include <bitset>
#include <cstddef>

#include "engine/base/parameter.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {

/// Settings as the signal path reads them.
using Knobs = std::array<float, max_parameters>;
/// Some of those, by index.
using KnobSet = std::bitset<max_parameters>;

inline Knobs to_knobs(const Settings& settings) {
  Knobs knobs{};
  for (std::size_t i = 0; i < knobs.size(); ++i) knobs[i] = static_cast<float>(settings[i]);
  return knobs;
}

/// Settings that travel to each new value as a hand would turn the knob: along the knob's own
/// curve, starting and stopping gently. One that takes only whole numbers jumps. Real-time safe.
class SmoothedSettings {
 public:
  static constexpr float travel_seconds = 0.025F;

  SmoothedSettings(ParameterTable table, const Settings& settings)
      : table_(table), now_(to_knobs(settings)) {}

  void set(std::size_t index, double value);
  /// Arrives at once, for when nothing sounds.
  void settle();
  /// Moves on by one block. Returns the knobs that moved.
  KnobSet advance(SampleRate rate) { return moving() ? travel(rate) : KnobSet(); }

  [[nodiscard]] bool moving() const { return moving_.any(); }
  [[nodiscard]] const Knobs& now() const { return now_; }

 private:
  /// Positions are along the knob's travel, from 0 to 1.
  struct Journey {
    float goal_value = 0;
    float goal_position = 0;
    float position = 0;
    float speed_per_second = 0;
    float seconds_left = 0;
  };

  KnobSet travel(SampleRate rate);

  KnobSet moving_;
  ParameterTable table_;
  Knobs now_;
  std::array<Journey, max_parameters> journeys_;
};

}  // namespace hexdrum
