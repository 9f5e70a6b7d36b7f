// Kernels whose lanes are frames in a row. Their twins in kernels.cpp say what they mean.
// It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

/// `make_block`, a vector at a time.
template <class Function>
HWY_INLINE Block by_vectors(Function vector_at) {
  Block block;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < block_frames; i += lanes) hn::StoreU(vector_at(i), floats, &block[i]);
  return block;
}

/// A block in registers.
using Vectors = std::array<Vector, block_frames / lanes>;

HWY_INLINE Vectors silence() {
  Vectors zeros;
#pragma GCC unroll 8
  for (Vector& zero : zeros) zero = all(0);
  return zeros;
}

HWY_INLINE Block block_of(const Vectors& vectors) {
  return by_vectors([&](std::size_t i) HWY_ATTR { return vectors[i / lanes]; });
}

/// Adds the block of frames from `first` on, times `gain`.
HWY_INLINE void add_times(Vectors& sum, const float* first, float gain) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < sum.size(); ++i)
    sum[i] = hn::MulAdd(hn::LoadU(floats, first + i * lanes), all(gain), sum[i]);
}

/// Each lane adds the one before it, then the one two before, and so on.
HWY_FLATTEN inline Block leaky_sum(const Block& signal, const Block& kept, float before) {
  const auto lane = hn::Iota(integers, 0);
  const auto from = [&](Vector vector, hn::Vec<Integers> index) HWY_ATTR {
    return hn::TableLookupLanes(vector, hn::IndicesFromVec(floats, index));
  };
  const Vector of_carried = hn::LoadU(floats, kept.data()) * all(kept[1]);
  Vector carried = all(before);
  return by_vectors([&](std::size_t i) HWY_ATTR {
    Vector sums = hn::LoadU(floats, &signal[i]);
#pragma GCC unroll 4
    for (std::size_t gap = 1; gap < lanes; gap *= 2) {
      const auto back =
          hn::Max(lane - hn::Set(integers, static_cast<int>(gap)), hn::Zero(integers));
      const Vector share = hn::IfThenZeroElse(hn::FirstN(floats, gap), all(kept[gap]));
      sums = hn::MulAdd(from(sums, back), share, sums);
    }
    sums = hn::MulAdd(carried, of_carried, sums);
    carried = from(sums, hn::Set(integers, lanes - 1));
    return sums;
  });
}

/// The state is added last, so that the work on the inputs need not wait for the stride before.
HWY_FLATTEN inline Block filter(StateVariable& filter, const FilterStride& stride,
                                const Block& input) {
  constexpr std::size_t frames = FilterStride::frames;
  const hn::CappedTag<float, frames> tag;
  const auto of_inputs = [&](std::size_t first, auto weights_of) HWY_ATTR {
    const auto pair = [&](std::size_t n) HWY_ATTR {
      return hn::MulAdd(hn::Set(tag, input[first + n]), weights_of(n),
                        hn::Set(tag, input[first + n + 1]) * weights_of(n + 1));
    };
    return (pair(0) + pair(2)) + (pair(4) + pair(6));
  };
  auto band = hn::Set(tag, filter.band_state);
  auto low = hn::Set(tag, filter.low_state);
  Block output;
  for (std::size_t first = 0; first < block_frames; first += frames) {
    for (std::size_t i = 0; i < frames; i += hn::Lanes(tag)) {
      auto sum = of_inputs(first, [&](std::size_t n) HWY_ATTR {
        return hn::LoadU(tag, &stride.input_on_output[frames - n + i]);
      });
      sum = hn::MulAdd(band, hn::LoadU(tag, &stride.of_band_state.on_output[i]), sum);
      sum = hn::MulAdd(low, hn::LoadU(tag, &stride.of_low_state.on_output[i]), sum);
      hn::StoreU(sum, tag, &output[first + i]);
    }

    auto state = of_inputs(first, [&](std::size_t n) HWY_ATTR {
      return hn::LoadDup128(tag, stride.input_on_state[n].data());
    });
    state = hn::MulAdd(band, hn::LoadDup128(tag, stride.of_band_state.on_state.data()), state);
    state = hn::MulAdd(low, hn::LoadDup128(tag, stride.of_low_state.on_state.data()), state);
    band = hn::Broadcast<0>(state);
    low = hn::Broadcast<1>(state);
  }
  filter.band_state = hn::GetLane(band);
  filter.low_state = hn::GetLane(low);
  return output;
}

inline void pack_24_bits(std::span<const float> samples, std::uint8_t* bytes) {
  const hn::Full128<float> four;
  const hn::Full128<std::uint8_t> sixteen;
  constexpr std::array<std::uint8_t, 16> low_three{0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14};
  const auto order = hn::LoadU(sixteen, low_three.data());
  const auto most = hn::Set(four, scalar::full_scale_24_bits);
  // Each store runs four bytes over, so the last samples are left to the twin.
  std::size_t i = 0;
  for (; i + 6 <= samples.size(); i += 4) {
    const auto scaled = hn::Clamp(hn::LoadU(four, &samples[i]) * most, hn::Neg(most), most);
    const auto wholes = hn::BitCast(sixteen, hn::NearestInt(scaled));
    hn::StoreU(hn::TableLookupBytes(wholes, order), sixteen, bytes + 3 * i);
  }
  scalar_kernels.pack_24_bits(samples.subspan(i), bytes + 3 * i);
}

}  // namespace hexdrum::HWY_NAMESPACE
