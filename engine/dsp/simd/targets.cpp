// Highway includes this file again for each instruction set, in a namespace of its own.

#include <algorithm>
#include <array>
#include <functional>
#include <limits>

#include "engine/dsp/colour_chain.hpp"
#include "engine/dsp/edges.hpp"
#include "engine/dsp/feedback_operator.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/kernels.hpp"
#include "engine/dsp/ladder.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/sinc.hpp"

// AVX-512, AVX2, SSE4 and whatever the compiler may assume, which on arm64 is NEON. SVE's vectors
// have no size, so they cannot be kept in arrays, and Highway 1.0 cannot assume AVX3_DL.
#define HWY_DISABLED_TARGETS                                                                     \
  (~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_BASELINE_TARGETS) | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | \
   HWY_SVE2_128 | HWY_AVX3_DL)
// Its assertions are all that would need its library, whose start-up takes milliseconds.
#define HWY_IS_DEBUG_BUILD 0
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/dsp/simd/targets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128

namespace hexdrum::HWY_NAMESPACE {
namespace {
const Kernels* table() {
  return &scalar_kernels;
}
}  // namespace
}  // namespace hexdrum::HWY_NAMESPACE

#else

HWY_BEFORE_NAMESPACE();
#include "engine/dsp/simd/vector.hpp"

#include "engine/dsp/simd/across_parts.hpp"
#include "engine/dsp/simd/along_time.hpp"
#include "engine/dsp/simd/band_limited.hpp"
#include "engine/dsp/simd/banks.hpp"
#include "engine/dsp/simd/colour_rows.hpp"
#include "engine/dsp/simd/part_rows.hpp"
HWY_AFTER_NAMESPACE();

namespace hexdrum::HWY_NAMESPACE {
namespace {
const Kernels* table() {
  static const Kernels all{.name = hwy::TargetName(HWY_TARGET),
                           .saw = saw,
                           .square = square,
                           .sines = sines,
                           .squares = squares,
                           .leaky_sum = leaky_sum,
                           .upsample = upsample,
                           .downsample = downsample,
                           .mean_curve = mean_curve,
                           .convolve = convolve,
                           .resample = resample,
                           .filter = filter,
                           .pack_24_bits = pack_24_bits,
                           .feedback_operators = side_by_side<FeedbackOperators>,
                           .swept_filters = side_by_side<SweptFilters>,
                           .ladders = side_by_side<Ladders>,

                           .colour_chains = side_by_side<ColourChains, 1>};
  return &all;
}
}  // namespace
}  // namespace hexdrum::HWY_NAMESPACE

#endif

#if HWY_ONCE
namespace hexdrum {

std::vector<const Kernels*> runnable_kernels() {
  std::vector<const Kernels*> runnable;
  const auto offer = [&](const Kernels* one) {
    if (std::ranges::count(runnable, one) == 0) runnable.push_back(one);
  };
  [[maybe_unused]] const InstructionSet widest_set = choose_instruction_set();
#if HWY_TARGETS & HWY_AVX3
  if (widest_set >= InstructionSet::avx512) offer(N_AVX3::table());
#endif
#if HWY_TARGETS & HWY_AVX2
  if (widest_set >= InstructionSet::avx2) offer(N_AVX2::table());
#endif
#if HWY_TARGETS & HWY_SSE4
  if (__builtin_cpu_supports("sse4.2")) offer(N_SSE4::table());
#endif
  offer(HWY_STATIC_DISPATCH(table)());
  offer(&scalar_kernels);
  return runnable;
}

const Kernels* const kernels = runnable_kernels().front();

const Kernels* const kernels_for_few = [] {
#if (HWY_TARGETS & HWY_AVX3) && (HWY_TARGETS & HWY_AVX2)
  if (kernels == N_AVX3::table()) return N_AVX2::table();
#endif
  return kernels;
}();

}  // namespace hexdrum
#endif
