// `ColourChain`, a row of lanes at a time. Its own `step` is the twin.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

/// A stage that is off in a lane changes neither the signal nor its own state there. So it can be
/// left out when it is off in them all.
HWY_INLINE bool any_lane(Vector positive) {
  return !hn::AllFalse(floats, positive > all(0));
}

struct Crushers {
  Slopes held_share, rounded_share;
  Vector holds_per_frame, frames_per_hold, steps, step_size;
  Vector phase, held, last_input;
  bool on;

  HWY_INLINE void take(const Members<ColourChain>& members, const ColourChain& part) {
    const ColourChain::Crushing& crushing = part.tuning.crushing;
    held_share = members[crushing.held_share];
    rounded_share = members[crushing.rounded_share];
    holds_per_frame = members[crushing.holds_per_frame];
    frames_per_hold = all(1) / hn::Max(holds_per_frame, all(1e-6F));
    steps = members[crushing.steps];
    step_size = all(1) / steps;
    phase = members[part.state.hold_phase];
    held = members[part.state.held];
    last_input = members[part.state.last_input];
    on = any_lane(holds_per_frame + (steps - all(1)));
  }

  HWY_INLINE Vector step(Vector input, Vector frame) {
    const Vector before = last_input;
    last_input = input;
    if (!on) return input;
    phase += holds_per_frame;
    const auto takes = phase > all(1);
    phase = hn::IfThenElse(takes, phase - all(1), phase);
    const Vector frames_ago = hn::IfThenElseZero(takes, hn::Min(phase * frames_per_hold, all(1)));
    const Vector taken = hn::MulAdd(before - input, frames_ago, input);
    const Vector stepped = hn::MulAdd(taken - held, frames_ago, held);
    held = hn::IfThenElse(takes, taken, held);
    const Vector sample = hn::MulAdd(stepped - input, held_share.at(frame), input);
    return hn::MulAdd(hn::MulSub(hn::Round(sample * steps), step_size, sample),
                      rounded_share.at(frame), sample);
  }
};

struct MixedFilters {
  Slopes gain, damping, of_input, of_band, of_low;
  Vector band_state, low_state;
  bool on;

  HWY_INLINE void take(const Members<ColourChain>& members, const ColourChain::Filtering& filtering,
                       const ColourChain::FilterState& state) {
    gain = members[filtering.g];
    damping = members[filtering.damping];
    of_input = members[filtering.of_input];
    of_band = members[filtering.of_band];
    of_low = members[filtering.of_low];
    band_state = members[state.band];
    low_state = members[state.low];
    on = any_lane(gain.first);
  }

  HWY_INLINE Vector step(Vector input, Vector frame) {
    if (!on) return input;
    const Vector g = gain.at(frame);
    const Vector k = damping.at(frame);
    const Vector a1 = all(1) / hn::MulAdd(g, g + k, all(1));
    const Vector a2 = g * a1;
    const Vector band = hn::NegMulAdd(a2, low_state, hn::MulAdd(a1, band_state, a2 * input));
    const Vector low = hn::MulAdd(g, band, low_state);
    band_state = hn::MulSub(all(2), band, band_state);
    low_state = hn::MulAdd(g + g, band, low_state);
    return hn::MulAdd(low, of_low.at(frame),
                      hn::MulAdd(band, k * of_band.at(frame), input * of_input.at(frame)));
  }

  HWY_INLINE void give_back(Row<ColourChain> parts, const ColourChain::FilterState& state) const {
    if (!on) return;
    scatter(band_state, parts, state.band);
    scatter(low_state, parts, state.low);
  }
};

struct ColourChains {
  using Part = ColourChain;
  Crushers crushers;
  MixedFilters low_passes, high_passes;
  Slopes tilt_share, bass_gain, treble_gain;
  Vector bass_state;

  HWY_INLINE void take(const Members<Part>& members, const Part& part) {
    crushers.take(members, part);
    low_passes.take(members, part.tuning.low_pass, part.state.low_pass);
    high_passes.take(members, part.tuning.high_pass, part.state.high_pass);
    tilt_share = members[part.tuning.tilting.share];
    bass_gain = members[part.tuning.tilting.bass_gain];
    treble_gain = members[part.tuning.tilting.treble_gain];
    bass_state = members[part.state.bass];
  }

  HWY_INLINE Vector step(Vector input, Vector frame) {
    const Vector filtered =
        high_passes.step(low_passes.step(crushers.step(input, frame), frame), frame);
    const Vector share = tilt_share.at(frame);
    const Vector rise = filtered - bass_state;
    const Vector bass = hn::MulAdd(rise, share, bass_state);
    bass_state = hn::MulAdd(rise, share + share, bass_state);
    const Vector treble = treble_gain.at(frame);
    return hn::MulAdd(bass, bass_gain.at(frame) - treble, filtered * treble);
  }

  HWY_INLINE void give_back(Row<Part> parts, const Part& part) const {
    scatter(crushers.phase, parts, part.state.hold_phase);
    scatter(crushers.held, parts, part.state.held);
    scatter(crushers.last_input, parts, part.state.last_input);
    low_passes.give_back(parts, part.state.low_pass);
    high_passes.give_back(parts, part.state.high_pass);
    scatter(bass_state, parts, part.state.bass);
  }
};

}  // namespace hexdrum::HWY_NAMESPACE
