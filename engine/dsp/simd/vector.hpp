// What the kernels share. It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, 8>;
using Words = hn::RebindToUnsigned<Floats>;
using Integers = hn::RebindToSigned<Floats>;
using Vector = hn::Vec<Floats>;

constexpr Floats floats;
constexpr Words words;
constexpr Integers integers;
constexpr std::size_t lanes = hn::MaxLanes(floats);

HWY_INLINE Vector all(float number) {
  return hn::Set(floats, number);
}

/// Four frames from `lower`, and where there are eight lanes, four more from `upper`.
template <class Tag = Floats>
HWY_INLINE Vector load_fours(const float* lower, [[maybe_unused]] const float* upper) {
  if constexpr (lanes == 4) {
    return hn::Load(floats, lower);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(Tag(), hn::Load(half, upper), hn::Load(half, lower));
  }
}

template <class Tag = Floats>
HWY_INLINE void store_fours(Vector fours, float* lower, [[maybe_unused]] float* upper) {
  if constexpr (lanes == 4) {
    hn::Store(fours, floats, lower);
  } else {
    const hn::Half<Tag> half;
    hn::Store(hn::LowerHalf(half, fours), half, lower);
    hn::Store(hn::UpperHalf(half, fours), half, upper);
  }
}

/// A block has often just been written by fours, and a wider load would stall until those stores
/// had reached the cache.
HWY_INLINE Vector load(const Block& block, std::size_t first_frame) {
  return load_fours(&block[first_frame], &block[first_frame + lanes - 4]);
}

/// How far each phase is from the nearest whole cycle.
HWY_INLINE Vector wrapped(Vector phase) {
  return phase - ((phase + all(scalar::whole_rounder)) - all(scalar::whole_rounder));
}

/// Their product is a sine.
struct SineFactors {
  Vector x, series;
};

/// Arranged for the shortest chain of results that wait for each other, which is what feedback pays
/// for. The last bit of `rounded` tells an odd half cycle, where the sine is upside down.
HWY_INLINE SineFactors sine_factors(Vector phase) {
  const Vector rounded = phase + all(scalar::half_rounder);
  const Vector x = phase - (rounded - all(scalar::half_rounder));
  const Vector sign = hn::BitCast(floats, hn::ShiftLeft<31>(hn::BitCast(words, rounded)));
  const Vector x2 = x * x;
  const Vector low = hn::MulAdd(x2, all(scalar::sine_b), all(scalar::sine_a));
  const Vector high = hn::MulAdd(x2, all(scalar::sine_d), all(scalar::sine_c));
  return {hn::Xor(x, sign), hn::MulAdd(x2 * x2, high, low)};
}

HWY_INLINE Vector sine_of(Vector phase) {
  const SineFactors factors = sine_factors(phase);
  return factors.x * factors.series;
}

}  // namespace hexdrum::HWY_NAMESPACE
