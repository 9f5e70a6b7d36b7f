#pragma once

#include <cstdint>
#include <string_view>

namespace hexdrum {

/// The vector instructions that the sound can be made with. Any other processor has `baseline`
/// alone, which is four lanes wide on x86-64 and arm64.
enum class InstructionSet : std::uint8_t { baseline, avx2, avx512 };

/// The widest that this processor has. The environment variable `HEXDRUM_SIMD` can name a narrower
/// one, to measure or test it.
InstructionSet choose_instruction_set() noexcept;
/// That choice, made before `main`.
extern const InstructionSet instruction_set;

std::string_view instruction_set_name();

/// `flatten` puts all that `work` calls inside these, where it is compiled for their instructions.
namespace compiled_for {

template <class Work>
[[gnu::flatten, gnu::noinline]] auto baseline(Work work) {
  return work();
}

// The sanitizers check one copy, which spares two thirds of their build.
#if defined(__x86_64__) && !defined(HEXDRUM_SANITIZED)
#define HEXDRUM_WIDE_VECTORS

template <class Work>
[[gnu::flatten, gnu::noinline, gnu::target("avx2,fma,bmi,bmi2")]] auto avx2(Work work) {
  return work();
}

template <class Work>
[[gnu::flatten, gnu::noinline, gnu::target("avx512f,avx512vl,avx512dq,avx512bw,fma,bmi,bmi2")]] auto
avx512(Work work) {
  return work();
}
#endif

}  // namespace compiled_for

/// Calls a copy of `work` that was compiled for `instruction_set`, so that its formulas of blocks
/// use the whole width of the processor. That reaches all that `work` calls in the same file or its
/// headers. A function in another file needs a `widest` of its own.
template <class Work>
[[gnu::always_inline]] inline auto widest(Work work) {
#if defined(HEXDRUM_WIDE_VECTORS)
  if (instruction_set == InstructionSet::avx512) return compiled_for::avx512(work);
  if (instruction_set == InstructionSet::avx2) return compiled_for::avx2(work);
#endif
  return compiled_for::baseline(work);
}

}  // namespace hexdrum
