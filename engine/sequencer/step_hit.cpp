#include "engine/sequencer/step_hit.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/hash.hpp"
#include "engine/notation/notation.hpp"
#include "engine/song/swing.hpp"

namespace hexdrum {
namespace {

using Kind = Target::Kind;

std::optional<Digit> digit_at(const Phrase* lane, Beats beat) {
  if (lane == nullptr || lane->steps.empty()) return std::nullopt;
  return lane->looped_step_at(beat).value;
}

std::optional<Digit> lane_digit(const PlacedStep& placed, const Part& part, Kind kind) {
  return digit_at(part.lane({kind}), placed.start);
}

void transpose(Hit& hit, int semitones) {
  hit.pitch = static_cast<std::uint8_t>(std::clamp(hit.pitch + semitones, 0, 127));
}

void set_target(Hit& hit, const Track& track, Target target, Digit digit) {
  if (target.kind == Kind::velocity) hit.velocity = static_cast<float>(digit) / full_digit;
  if (target.kind == Kind::pitch) {
    const int above_root = hit.pitch - track.note();
    transpose(hit, track.options.scale.moved(above_root, digit) - above_root);
  }
  if (target.kind == Kind::slide) hit.slides = digit > 0;
  if (target.kind == Kind::parameter) hit.locks.set(target.parameter, digit);
}

}  // namespace

HeardSpan heard_span(const PlacedStep& placed, const Part& part, double swing) {
  const Beats step = part.line->stream ? placed.step->length : part.line->step_length(placed.index);
  double begin = placed.start.to_double();
  double end = begin + placed.step->length.to_double();
  if (is_straight(placed.start) && is_straight(step)) {
    begin = swung(begin, swing);
    end = swung(end, swing);
  }
  const double nudge =
      (lane_digit(placed, part, Kind::nudge).value_or(8) - 8) * step.to_double() / 16;
  const double shift = placed.origin.to_double() + nudge;
  return {std::max(0.0, begin + shift), end + shift, std::max(0.0, -begin - shift)};
}

bool lanes_allow(const PlacedStep& placed, const Part& part, std::uint64_t seed, bool fill) {
  const auto chance = lane_digit(placed, part, Kind::chance);
  const auto every = lane_digit(placed, part, Kind::every);
  const auto in_fill = lane_digit(placed, part, Kind::fill);
  if (chance && unit_interval(hash(seed, 0)) * full_digit >= static_cast<float>(*chance))
    return false;
  if (every && *every > 1 && (placed.pass + 1) % *every != 0) return false;
  return !in_fill || (*in_fill > 0) == fill;
}

int roll_count(const PlacedStep& placed, const Part& part) {
  return std::max<int>(1, lane_digit(placed, part, Kind::roll).value_or(1));
}

Hit hit_for(const Arrangement& arrangement, std::size_t track, const Step& step) {
  const Track& settings = arrangement.song->tracks[track];
  Hit hit;
  hit.slot = arrangement.seats[track].slot;
  hit.track = static_cast<std::uint8_t>(track);
  hit.value = step.value.value_or(0);
  hit.length = step.length;
  hit.pitch = static_cast<std::uint8_t>(settings.note());
  if (step.pitch) transpose(hit, *step.pitch - settings.written_root());
  set_target(hit, settings, step.pitch ? Target{Kind::velocity} : settings.options.value,
             hit.value);
  return hit;
}

void apply_lanes(Hit& hit, const Track& track, const PlacedStep& placed, const Part& part) {
  hit.keyed = track.plays_pitches() && part.line->notation == &keys_notation;
  for (const Lane& lane : part.lanes) {
    const Kind kind = lane.target.kind;
    if (kind != Kind::pitch && kind != Kind::parameter && kind != Kind::slide) continue;
    if (const auto digit = digit_at(lane.line.get(), placed.start))
      set_target(hit, track, lane.target, *digit);
  }
}

}  // namespace hexdrum
