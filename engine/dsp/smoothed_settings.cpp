#include "engine/dsp/smoothed_settings.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {
namespace {

/// `distance` is a share of the knob's travel.
float seconds_for(const Parameter& parameter, float distance) {
  if (parameter.curve == Curve::whole) return 0;
  // The two-way filter spans 17 octaves, and would pass a bass in less than one of its cycles.
  constexpr float whole_sweep_seconds = 0.1F;
  return std::max(SmoothedSettings::travel_seconds,
                  parameter.unit == Unit::sweep ? distance * whole_sweep_seconds : 0);
}

}  // namespace

void SmoothedSettings::set(std::size_t index, double value) {
  const Parameter& parameter = table_[index];
  Journey& journey = journeys_[index];
  if (!moving_[index]) {
    if (static_cast<float>(value) == now_[index]) return;
    journey = {.position = static_cast<float>(parameter.position_of(now_[index]))};
  }
  journey.goal_value = static_cast<float>(value);
  journey.goal_position = static_cast<float>(parameter.position_of(value));
  journey.seconds_left = seconds_for(parameter, std::abs(journey.goal_position - journey.position));
  moving_[index] = true;
}

void SmoothedSettings::settle() {
  for (std::size_t i = 0; moving() && i < table_.size(); ++i) {
    if (moving_[i]) now_[i] = journeys_[i].goal_value;
    moving_[i] = false;
  }
}

KnobSet SmoothedSettings::travel(SampleRate rate) {
  const KnobSet moved = moving_;
  for (std::size_t i = 0; i < table_.size(); ++i) {
    if (!moved[i]) continue;
    Journey& journey = journeys_[i];
    if (journey.seconds_left <= 1.01F * rate.block_seconds()) {
      now_[i] = journey.goal_value;
      moving_[i] = false;
      continue;
    }
    // The cubic (Hermite's) that leaves at the present speed and comes to rest on the goal, as `x`
    // goes from 0 to 1. So a stream of values from a controller is joined without corners too.
    const float x = rate.block_seconds() / journey.seconds_left;
    const float distance = journey.goal_position - journey.position;
    const float linear = journey.speed_per_second * journey.seconds_left;
    const float square = 3 * distance - 2 * linear;
    const float cube = linear - 2 * distance;
    journey.position += x * (linear + x * (square + x * cube));
    journey.speed_per_second = (linear + x * (2 * square + 3 * x * cube)) / journey.seconds_left;
    journey.seconds_left -= rate.block_seconds();
    now_[i] = static_cast<float>(table_[i].at(journey.position));
  }
  return moved;
}

}  // namespace hexdrum
