// The parts that run side by side, a row of lanes at a time. Each part's own `step` is the twin.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

/// The feedback bends the phase by `z * (plain + squared * z)`. Both factors are made beside the
/// output and not from it, so as not to wait.
struct FeedbackOperators {
  using Part = FeedbackOperator;
  Phases phase, modulator_phase;
  Slopes depth_cycles, plain, squared;
  Vector memory, fresh_share, z, bend_per_z;
  Vector dc_per_frame, last, dc;

  HWY_INLINE void take(const Members<Part>& members, const Part& part) {
    phase = members[part.phase];
    modulator_phase = members[part.modulator_phase];
    depth_cycles = members[part.depth_cycles];
    plain = members[part.plain_cycles];
    squared = members[part.squared_cycles];
    memory = members[part.memory];
    dc_per_frame = members[part.dc_per_frame];
    last = members[part.last];
    z = members[part.z];
    dc = members[part.dc];

    fresh_share = (all(1) - memory) * all(0.5F);
    bend_per_z = hn::MulAdd(z, squared.first, plain.first);
  }

  HWY_INLINE Vector step(Vector /*input*/, Vector frame) {
    const Vector swung =
        hn::MulAdd(sine_of(modulator_phase.at(frame)), depth_cycles.at(frame), phase.at(frame));
    const Vector kept = hn::MulAdd(fresh_share, last, memory * z);
    plain.first += plain.per_frame;
    squared.first += squared.per_frame;

    const auto [x, series] = sine_factors(hn::MulAdd(z, bend_per_z, swung));
    const Vector fresh = x * fresh_share;
    z = hn::MulAdd(fresh, series, kept);
    bend_per_z =
        hn::MulAdd(fresh * squared.first, series, hn::MulAdd(kept, squared.first, plain.first));
    last = x * series;
    dc = hn::MulAdd(dc_per_frame, last - dc, dc);
    return last - dc;
  }

  HWY_INLINE void give_back(Row<Part> parts, const Part& part) const {
    scatter(last, parts, part.last);
    scatter(z, parts, part.z);
    scatter(dc, parts, part.dc);
  }
};

struct SweptFilters {
  using Part = SweptFilter;
  Slopes gain, damping;
  Vector band_state, low_state;

  HWY_INLINE void take(const Members<Part>& members, const Part& part) {
    gain = members[part.g];
    damping = members[part.damping];
    band_state = members[part.band_state];
    low_state = members[part.low_state];
  }

  HWY_INLINE Vector step(Vector input, Vector frame) {
    const Vector g = gain.at(frame);
    const Vector a1 = all(1) / hn::MulAdd(g, g + damping.at(frame), all(1));
    const Vector a2 = g * a1;
    const Vector band = hn::NegMulAdd(a2, low_state, hn::MulAdd(a1, band_state, a2 * input));
    band_state = hn::MulSub(all(2), band, band_state);
    low_state = hn::MulAdd(g + g, band, low_state);
    return band;
  }

  HWY_INLINE void give_back(Row<Part> parts, const Part& part) const {
    scatter(band_state, parts, part.band_state);
    scatter(low_state, parts, part.low_state);
  }
};

struct Ladders {
  using Part = Ladder;
  Slopes share, feedback;
  Vector g, a, b, c, d;

  HWY_INLINE void take(const Members<Part>& members, const Part& part) {
    share = members[part.share];
    feedback = members[part.feedback];
    a = members[part.a];
    b = members[part.b];
    c = members[part.c];
    d = members[part.d];
  }
  HWY_INLINE Vector stage(Vector in, Vector& state) const {
    const Vector out = hn::MulAdd(g, in, hn::NegMulAdd(g, state, state));
    state = hn::MulSub(all(2), out, state);
    return out;
  }
  HWY_INLINE Vector step(Vector input, Vector frame) {
    g = share.at(frame);
    const Vector k = feedback.at(frame);
    const Vector input_gain = all(1) / hn::MulAdd(k * (g * g), g * g, all(1));
    const Vector back_gain = hn::NegMulAdd(g, k, k) * input_gain;
    const Vector stored = hn::MulAdd(g * g, hn::MulAdd(g, a, b), hn::MulAdd(g, c, d));
    const Vector entering = hn::NegMulAdd(back_gain, stored, input * input_gain);
    return stage(stage(stage(stage(entering, a), b), c), d);
  }
  HWY_INLINE void give_back(Row<Part> parts, const Part& part) const {
    scatter(a, parts, part.a);
    scatter(b, parts, part.b);
    scatter(c, parts, part.c);
    scatter(d, parts, part.d);
  }
};

}  // namespace hexdrum::HWY_NAMESPACE
