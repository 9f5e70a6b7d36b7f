// Kernels that keep a signal under half the rate. Their lanes are frames in a row, and their twins
// in kernels.cpp say what they mean.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

HWY_INLINE void add_step(Vectors& wave, Edges::Step step, float height) {
  const float of_after = height * step.between;
  add_times(wave, step.before, height - of_after);
  add_times(wave, step.after, of_after);
}

HWY_FLATTEN inline Block saw(Phase phase) {
  Edges edges({phase.first + 0.5F, phase.per_frame, phase.bend});
  const Phases rise{all(2 * (phase.first - edges.passed())), all(2 * phase.per_frame),
                    all(2 * phase.bend)};
  Vectors wave;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < wave.size(); ++i)
    wave[i] = rise.at(hn::Load(floats, &frame_numbers[i * lanes]));
  while (edges.more()) add_step(wave, edges.next(), -2);
  return block_of(wave);
}

HWY_FLATTEN inline Block square(Phase phase) {
  Edges edges({2 * phase.first, 2 * phase.per_frame, 2 * phase.bend});
  const auto level = static_cast<float>(1 - 2 * (static_cast<int>(edges.passed()) & 1));
  Vectors wave;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < wave.size(); ++i) wave[i] = all(level);
  float height = 2 * level;
  while (edges.more()) add_step(wave, edges.next(), height = -height);
  return block_of(wave);
}

/// `joined`, with stores as wide as the loads that follow.
HWY_INLINE void join(const Block& last, const Block& next,
                     std::array<float, 2 * block_frames>& frames) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < block_frames; i += lanes) {
    hn::Store(hn::LoadU(floats, &last[i]), floats, &frames[i]);
    hn::Store(hn::LoadU(floats, &next[i]), floats, &frames[block_frames + i]);
  }
}

/// The first phase is taken to be the signal itself.
HWY_FLATTEN inline Oversampled upsample(const Block& last, const Block& signal,
                                        const PhaseWeights& weights) {
  alignas(64) std::array<float, 2 * block_frames> frames;
  join(last, signal, frames);
  std::array<Vectors, oversampling> sums{silence(), silence(), silence(), silence()};
  add_times(sums[0], &frames[block_frames / 2], 1);
  for (std::size_t tap = 0; tap < phase_taps; ++tap) {
#pragma GCC unroll 3
    for (std::size_t phase = 1; phase < oversampling; ++phase)
      add_times(sums[phase], &frames[(block_frames - phase_taps) / 2 + 1 + tap],
                weights[phase][tap]);
  }
  return {block_of(sums[0]), block_of(sums[1]), block_of(sums[2]), block_of(sums[3])};
}

HWY_FLATTEN inline Block downsample(const Oversampled& last, const Oversampled& signal,
                                    const PhaseWeights& weights) {
  alignas(64) std::array<std::array<float, 2 * block_frames>, oversampling> frames;
#pragma GCC unroll 4
  for (std::size_t phase = 0; phase < oversampling; ++phase)
    join(last[phase], signal[phase], frames[phase]);
  // As many sums as the registers hold, so that few products wait for each other.
  constexpr std::size_t sum_count = lanes / 4;
  std::array<Vectors, sum_count> sums;
#pragma GCC unroll 4
  for (Vectors& sum : sums) sum = silence();
  for (std::size_t tap = 0; tap < phase_taps; ++tap) {
#pragma GCC unroll 4
    for (std::size_t phase = 0; phase < oversampling; ++phase) {
      add_times(sums[phase % sum_count], &frames[phase][(block_frames - phase_taps) / 2 + tap],
                weights[phase][tap]);
    }
  }
  return by_vectors([&](std::size_t i) HWY_ATTR {
    Vector sum = sums[0][i / lanes];
#pragma GCC unroll 3
    for (std::size_t n = 1; n < sum_count; ++n) sum += sums[n][i / lanes];
    return sum;
  });
}

inline void mean_curve(Oversampled& signal, float& last) {
  // The sample before the first phase is the last phase of the frame before.
  std::array<float, 1 + block_frames> before;
  before[0] = last;
  last = signal.back().back();
  for (std::size_t i = 0; i < block_frames; i += lanes)
    hn::StoreU(hn::LoadU(floats, &signal.back()[i]), floats, &before[1 + i]);
  for (std::size_t i = 0; i < block_frames; i += lanes) {
    Vector x0 = hn::LoadU(floats, &before[i]);
    Vector root0 = hn::Sqrt(hn::MulAdd(x0, x0, all(1)));
#pragma GCC unroll 4
    for (Block& phase : signal) {
      const Vector x1 = hn::LoadU(floats, &phase[i]);
      const Vector root1 = hn::Sqrt(hn::MulAdd(x1, x1, all(1)));
      hn::StoreU((x0 + x1) / (root0 + root1), floats, &phase[i]);
      x0 = x1;
      root0 = root1;
    }
  }
}

inline Block convolve(const float* first, std::span<const float> weights) {
  Vectors sums = silence();
  for (std::size_t tap = 0; tap < weights.size(); tap += 4) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sums.size(); ++i) {
      // Four taps are added up apart, so that they need not wait for the sum.
      const float* frames = first + tap + i * lanes;
      Vector four = hn::LoadU(floats, frames) * all(weights[tap]);
#pragma GCC unroll 3
      for (std::size_t n = 1; n < 4; ++n)
        four = hn::MulAdd(hn::LoadU(floats, frames + n), all(weights[tap + n]), four);
      sums[i] += four;
    }
  }
  return block_of(sums);
}

/// Here the lanes are taps.
inline Block resample(const float* origin, const Block& places, const SincTable& sinc) {
  Block output;
  for (std::size_t i = 0; i < block_frames; ++i) {
    const int frame = static_cast<int>(places[i]);
    const SincTable::Rows rows = sinc.at(places[i] - static_cast<float>(frame));
    const float* first = origin + frame + 1 - sinc.taps() / 2;
    Vector before = all(0);
    Vector after = all(0);
    for (std::size_t tap = 0; tap < sinc.taps(); tap += lanes) {
      const Vector frames = hn::LoadU(floats, first + tap);
      before = hn::MulAdd(frames, hn::LoadU(floats, rows.before + tap), before);
      after = hn::MulAdd(frames, hn::LoadU(floats, rows.after + tap), after);
    }
    const Vector terms = hn::MulAdd(after - before, all(rows.between), before);
    output[i] = hn::GetLane(hn::SumOfLanes(floats, terms));
  }
  return output;
}

}  // namespace hexdrum::HWY_NAMESPACE
