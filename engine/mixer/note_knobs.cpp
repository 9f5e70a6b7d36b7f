#include "engine/mixer/note_knobs.hpp"

#include <cmath>
#include <utility>

#include "engine/base/hash.hpp"
#include "engine/dsp/smoothing.hpp"

namespace hexdrum {

void NoteKnobs::start(const NoteSetup& setup) {
  progress_ = 1;
  velocity_ = setup.strike.velocity;
  seed_ = setup.strike.seed;
  locks_ = setup.locks;
  // `vary` stands before the voice's own knobs, which depend on it.
  for (std::size_t i = 0; i < table_.size(); ++i) goal_[i] = own_value(i, setup.knobs);
}

void NoteKnobs::slide(const NoteSetup& setup) {
  between_ = from_ = now();
  from_velocity_ = velocity();
  start(setup);
  if (goal_ != from_ || velocity_ != from_velocity_) progress_ = 0;
}

KnobSet NoteKnobs::follow(const Knobs& track, KnobSet moved) {
  KnobSet changed;
  for (std::size_t i = 0; i < table_.size(); ++i) {
    if (!moved[i] && !changed[track_knob::vary]) continue;
    float value = own_value(i, track);
    // An attack or a decay that was cut to nothing under a sounding note would be a click.
    constexpr float shortest_seconds = 0.08F;
    if (table_[i].unit == Unit::seconds)
      value = std::max(value, std::min(goal_[i], shortest_seconds));
    changed[i] = std::exchange(goal_[i], value) != value;
  }
  return changed;
}

void NoteKnobs::cross(SampleRate rate) {
  progress_ = std::min(1.0F, progress_ + rate.block_seconds() / SmoothedSettings::travel_seconds);
  const float share = s_curve(progress_);
  for (std::size_t i = 0; i < table_.size(); ++i) {
    const bool by_ratio = table_[i].curve == Curve::exponential && goal_[i] != from_[i];
    between_[i] = by_ratio ? from_[i] * std::pow(goal_[i] / from_[i], share)
                           : std::lerp(from_[i], goal_[i], share);
  }
}

float NoteKnobs::velocity() const {
  return crossing() ? std::lerp(from_velocity_, velocity_, s_curve(progress_)) : velocity_;
}

float NoteKnobs::own_value(std::size_t index, const Knobs& track) const {
  const Parameter& parameter = table_[index];
  if (const auto digit = locks_[index])
    return static_cast<float>(parameter.at(*digit / double{full_digit}));
  const float vary = goal_[track_knob::vary];
  // A ratio or a switch that wandered would be out of tune, or another sound altogether.
  if (index < track_knob::count || vary == 0 || !parameter.wanders ||
      parameter.curve == Curve::whole || parameter.name == "ratio")
    return track[index];
  const float reach = vary * (parameter.unit == Unit::semitones ? 0.06F : 0.3F);
  // A knob's draw goes by its place in its voice, so that a song varies alike in every release.
  constexpr std::size_t first_draw = 11;
  const float draw = unit_interval(hash(~seed_, first_draw + index - track_knob::count));
  return parameter.moved(track[index], reach * (2 * draw - 1));
}

}  // namespace hexdrum
