// What the kernels share. It has no guard: targets.cpp includes it once for each instruction set.

namespace hexdrum::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, 16>;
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

/// Fills the lanes by fours, each from `address(its first lane)`.
template <class Tag = Floats, class Address>
HWY_INLINE hn::Vec<Tag> load_fours(Address address, std::size_t first_lane = 0) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    return hn::Load(Tag(), address(first_lane));
  } else {
    using Half = hn::Half<Tag>;
    return hn::Combine(Tag(), load_fours<Half>(address, first_lane + hn::MaxLanes(Half())),
                       load_fours<Half>(address, first_lane));
  }
}

template <class Tag = Floats, class Address>
HWY_INLINE void store_fours(hn::Vec<Tag> fours, Address address, std::size_t first_lane = 0) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    hn::Store(fours, Tag(), address(first_lane));
  } else {
    using Half = hn::Half<Tag>;
    store_fours<Half>(hn::LowerHalf(Half(), fours), address, first_lane);
    store_fours<Half>(hn::UpperHalf(Half(), fours), address, first_lane + hn::MaxLanes(Half()));
  }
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
