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

HWY_INLINE Vector at(Slope slope, std::size_t first_frame) {
  const Vector frames = hn::Load(floats, &frame_numbers[first_frame]);
  return hn::MulAdd(frames, all(slope.per_frame), all(slope.first));
}

inline Block sine(const Block& phase) {
  return by_vectors([&](std::size_t i) HWY_ATTR { return sine_of(load(phase, i)); });
}

inline Block white_noise(std::uint32_t first) {
  const auto numbers = hn::Iota(words, 0) + hn::Set(words, first);
  return by_vectors([&](std::size_t i) HWY_ATTR {
    auto bits = numbers + hn::Set(words, static_cast<std::uint32_t>(i));
    bits = hn::Xor(bits, hn::ShiftRight<16>(bits)) * hn::Set(words, scalar::noise_a);
    bits = hn::Xor(bits, hn::ShiftRight<15>(bits)) * hn::Set(words, scalar::noise_b);
    return hn::ConvertTo(floats, hn::BitCast(integers, bits)) * all(0x1p-31F);
  });
}

inline Block saturate(const Block& signal) {
  return by_vectors([&](std::size_t i) HWY_ATTR {
    // Not by Min and Max, which may hide a NaN from the mixer.
    const Vector sample = load(signal, i);
    const Vector x =
        hn::IfThenElse(hn::Abs(sample) > all(3), hn::CopySignToAbs(all(3), sample), sample);
    return x * hn::MulAdd(x, x, all(27)) / hn::MulAdd(x * x, all(9), all(27));
  });
}

/// A block in registers.
using Vectors = std::array<Vector, block_frames / lanes>;

HWY_INLINE Vectors load_all(const Block& block) {
  Vectors vectors;
#pragma GCC unroll 8
  for (std::size_t i = 0; i < vectors.size(); ++i) vectors[i] = load(block, i * lanes);
  return vectors;
}

/// Magnitudes are in the order of their bits, and there a NaN is larger than infinity.
HWY_INLINE hn::Vec<Integers> largest_bits(const Vectors& signal) {
  auto largest = hn::BitCast(integers, hn::Abs(signal[0]));
#pragma GCC unroll 8
  for (std::size_t i = 1; i < signal.size(); ++i)
    largest = hn::Max(largest, hn::BitCast(integers, hn::Abs(signal[i])));
  return largest;
}

HWY_INLINE hn::Vec<Integers> infinity_bits() {
  return hn::BitCast(integers, all(std::numeric_limits<float>::infinity()));
}

inline float peak(const Block& signal) {
  const auto bits = hn::Min(largest_bits(load_all(signal)), infinity_bits());
  return hn::GetLane(hn::BitCast(floats, hn::MaxOfLanes(integers, bits)));
}

HWY_INLINE void add_vectors(float* sum, const Vectors& signal, const Slope& gain) {
  const Vector first = all(gain.first);
  const Vector per_frame = all(gain.per_frame);
#pragma GCC unroll 8
  for (std::size_t i = 0; i < block_frames; i += lanes) {
    const Vector gains = hn::MulAdd(hn::Load(floats, &frame_numbers[i]), per_frame, first);
    hn::StoreU(hn::MulAdd(signal[i / lanes], gains, hn::LoadU(floats, sum + i)), floats, sum + i);
  }
}

inline void add(float* sum, const Block& signal, Slope gain) {
  add_vectors(sum, load_all(signal), gain);
}

HWY_FLATTEN inline bool add_stereo(float* left_sum, float* right_sum, const Block& left,
                                   const Block& right, const StereoGain& gain, Peaks& peaks) {
  const auto mix = [&](const Vectors& lefts, const Vectors& rights,
                       hn::Vec<Integers> bits) HWY_ATTR {
    if (!hn::AllTrue(integers, bits < infinity_bits())) return false;
    const Vector most_gain = hn::Max(all(gain.left.first), all(gain.right.first));
    const Vector loudest = hn::BitCast(floats, bits) * most_gain;
    hn::StoreU(hn::Max(loudest, hn::LoadU(floats, peaks.data())), floats, peaks.data());
    add_vectors(left_sum, lefts, gain.left);
    add_vectors(right_sum, rights, gain.right);
    return true;
  };
  const Vectors lefts = load_all(left);
  if (&right == &left) return mix(lefts, lefts, largest_bits(lefts));
  const Vectors rights = load_all(right);
  return mix(lefts, rights, hn::Max(largest_bits(lefts), largest_bits(rights)));
}

inline Block interpolate(const float* first, const std::array<float, 4>& from_weights,
                         const std::array<float, 4>& to_weights) {
  return by_vectors([&](std::size_t i) HWY_ATTR {
    Vector from = all(0);
    Vector to = all(0);
#pragma GCC unroll 4
    for (std::size_t tap = 0; tap < from_weights.size(); ++tap) {
      const Vector frames = hn::LoadU(floats, first + tap + i);
      from = hn::MulAdd(frames, all(from_weights[tap]), from);
      to = hn::MulAdd(frames, all(to_weights[tap]), to);
    }
    return hn::MulAdd(to - from, at(Slope::between(0, 1), i), from);
  });
}

/// The state is added last, so that the work on the inputs need not wait for the stride before.
inline Block filter(StateVariable& filter, const FilterStride& stride, const Block& input) {
  constexpr std::size_t frames = FilterStride::frames;
  const hn::CappedTag<float, frames> tag;
  auto band = hn::Set(tag, filter.band_state);
  auto low = hn::Set(tag, filter.low_state);
  Block output;
  for (std::size_t first = 0; first < block_frames; first += frames) {
    for (std::size_t i = 0; i < frames; i += hn::Lanes(tag)) {
      auto sum = hn::Zero(tag);
#pragma GCC unroll 8
      for (std::size_t n = 0; n < frames; ++n) {
        const auto weights = hn::LoadU(tag, &stride.input_on_output[frames - n + i]);
        sum = hn::MulAdd(hn::Set(tag, input[first + n]), weights, sum);
      }
      sum = hn::MulAdd(band, hn::LoadU(tag, &stride.of_band_state.on_output[i]), sum);
      sum = hn::MulAdd(low, hn::LoadU(tag, &stride.of_low_state.on_output[i]), sum);
      hn::StoreU(sum, tag, &output[first + i]);
    }

    auto state = hn::Zero(tag);
#pragma GCC unroll 8
    for (std::size_t n = 0; n < frames; ++n) {
      const auto weights = hn::LoadDup128(tag, stride.input_on_state[n].data());
      state = hn::MulAdd(hn::Set(tag, input[first + n]), weights, state);
    }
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
