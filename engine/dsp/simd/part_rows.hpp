// The parts that run side by side, a row of lanes at a time. Each part's own `step` is the twin.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

/// A sine as a mass on a spring: two steps a frame. It starts afresh in each block, before its
/// rounding can add up.
struct Springs {
  Vector place, speed, stiffness;

  HWY_INLINE void start(const Slopes& phase) {
    const Vector half_step = phase.per_frame * all(0.5F);
    const Vector chord = all(2) * sine_of(half_step);
    stiffness = chord * chord;
    place = sine_of(phase.first);
    speed = chord * sine_of(phase.first + half_step + all(0.25F));
  }

  HWY_INLINE Vector next() {
    const Vector now = place;
    place += speed;
    speed = hn::NegMulAdd(stiffness, place, speed);
    return now;
  }
};

/// The feedback bends the phase by `sum * (linear + squared * sum)`, where `sum` is that of the
/// last two outputs. Both factors are made beside the output and not from it, so as not to wait.
struct FeedbackOperators {
  using Part = FeedbackOperator;
  Slopes phase;
  Springs modulator;
  Vector depth_cycles, depth_turn_cycles, depth_fall;
  Vector linear, squared, sum, bend_per_sum;
  Vector dc_per_frame, last, before_last, dc;

  HWY_INLINE void take(Row<Part> parts) {
    phase = gather_slopes(parts, &Part::phase);
    modulator.start(gather_slopes(parts, &Part::modulator_phase));
    depth_cycles = gather(parts, &Part::depth_cycles);
    depth_turn_cycles = gather(parts, &Part::depth_turn_cycles);
    depth_fall = gather(parts, &Part::depth_fall);
    dc_per_frame = gather(parts, &Part::dc_per_frame);
    last = gather(parts, &Part::last);
    before_last = gather(parts, &Part::before_last);
    dc = gather(parts, &Part::dc);

    const Vector feedback_cycles = gather(parts, &Part::feedback_cycles);
    const Vector shape = gather(parts, &Part::shape);
    linear = feedback_cycles * shape * all(0.5F);
    squared = feedback_cycles * (all(1) - shape) * all(0.25F);
    sum = last + before_last;
    bend_per_sum = hn::MulAdd(sum, squared, linear);
  }

  HWY_INLINE Vector step(Vector frame) {
    const Vector swung = hn::MulAdd(modulator.next(), depth_cycles, phase.at(frame));
    depth_cycles = hn::MulAdd(depth_cycles, depth_fall, depth_turn_cycles);

    const auto [x, series] = sine_factors(hn::MulAdd(sum, bend_per_sum, swung));
    sum = hn::MulAdd(x, series, last);
    bend_per_sum = hn::MulAdd(x * squared, series, hn::MulAdd(last, squared, linear));
    before_last = last;
    last = x * series;
    dc = hn::MulAdd(dc_per_frame, last - dc, dc);
    return last - dc;
  }

  HWY_INLINE void give_back(Row<Part> parts) const {
    scatter(depth_cycles, parts, &Part::depth_cycles);
    scatter(last, parts, &Part::last);
    scatter(before_last, parts, &Part::before_last);
    scatter(dc, parts, &Part::dc);
  }
};

struct SweptFilters {
  using Part = SweptFilter;
  Vector a1, a2, a3, input_mix, band_mix, low_mix, band_state, low_state;

  HWY_INLINE void take(Row<Part> parts) {
    a1 = gather(parts, &Part::a1);
    a2 = gather(parts, &Part::a2);
    a3 = gather(parts, &Part::a3);
    input_mix = gather(parts, &Part::input_mix);
    band_mix = gather(parts, &Part::band_mix);
    low_mix = gather(parts, &Part::low_mix);
    band_state = gather(parts, &Part::band_state);
    low_state = gather(parts, &Part::low_state);
  }

  HWY_INLINE Vector step(Vector input) {
    const Vector drive = input - low_state;
    const Vector band = hn::MulAdd(a2, drive, a1 * band_state);
    const Vector low = hn::MulAdd(a3, drive, hn::MulAdd(a2, band_state, low_state));
    band_state = hn::MulSub(all(2), band, band_state);
    low_state = hn::MulSub(all(2), low, low_state);
    return hn::MulAdd(low_mix, low, hn::MulAdd(band_mix, band, input_mix * input));
  }

  HWY_INLINE void give_back(Row<Part> parts) const {
    scatter(band_state, parts, &Part::band_state);
    scatter(low_state, parts, &Part::low_state);
  }
};

struct Ladders {
  using Part = Ladder;
  Vector g, input_gain, back_gain, a, b, c, d;

  HWY_INLINE void take(Row<Part> parts) {
    g = gather(parts, &Part::g);
    input_gain = gather(parts, &Part::input_gain);
    back_gain = gather(parts, &Part::back_gain);
    a = gather(parts, &Part::a);
    b = gather(parts, &Part::b);
    c = gather(parts, &Part::c);
    d = gather(parts, &Part::d);
  }
  HWY_INLINE Vector stage(Vector in, Vector& state) const {
    const Vector out = hn::MulAdd(g, in, hn::NegMulAdd(g, state, state));
    state = hn::MulSub(all(2), out, state);
    return out;
  }
  HWY_INLINE Vector step(Vector input) {
    const Vector stored = hn::MulAdd(g * g, hn::MulAdd(g, a, b), hn::MulAdd(g, c, d));
    const Vector entering = hn::NegMulAdd(back_gain, stored, input * input_gain);
    return stage(stage(stage(stage(entering, a), b), c), d);
  }
  HWY_INLINE void give_back(Row<Part> parts) const {
    scatter(a, parts, &Part::a);
    scatter(b, parts, &Part::b);
    scatter(c, parts, &Part::c);
    scatter(d, parts, &Part::d);
  }
};

struct OnePoles {
  using Part = OnePole;
  Vector share, last;

  HWY_INLINE void take(Row<Part> parts) {
    share = gather(parts, &Part::share);
    last = gather(parts, &Part::last);
  }

  HWY_INLINE Vector step(Vector input) { return last = hn::MulAdd(share, input - last, last); }

  HWY_INLINE void give_back(Row<Part> parts) const { scatter(last, parts, &Part::last); }
};

}  // namespace hexdrum::HWY_NAMESPACE
