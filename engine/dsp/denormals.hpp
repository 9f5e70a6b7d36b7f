#pragma once

#include <cstdint>

#if defined(__SSE__)
#include <xmmintrin.h>
#endif

namespace hexdrum {

/// While one lives, this thread takes denormal numbers as zero, so that dying tails stay cheap.
class DenormalsFlushed {
 public:
  DenormalsFlushed() : saved_(mode()) {
    // Setting the mode stalls the processor, so one that is inside another leaves it alone.
    if (changes_mode()) set_mode(saved_ | flush_bits);
  }
  DenormalsFlushed(const DenormalsFlushed&) = delete;
  DenormalsFlushed& operator=(const DenormalsFlushed&) = delete;
  ~DenormalsFlushed() {
    if (changes_mode()) set_mode(saved_);
  }

 private:
#if defined(__SSE__)
  using Mode = std::uint32_t;
  static constexpr Mode flush_bits = 0x8040;  // MXCSR: flush to zero, denormals are zero
  static Mode mode() { return _mm_getcsr(); }
  static void set_mode(Mode bits) { _mm_setcsr(bits); }
#elif defined(__aarch64__)
  using Mode = std::uint64_t;
  static constexpr Mode flush_bits = Mode{1} << 24U;  // FPCR: flush to zero
  static Mode mode() {
    Mode bits = 0;
    asm volatile("mrs %0, fpcr" : "=r"(bits));
    return bits;
  }
  static void set_mode(Mode bits) { asm volatile("msr fpcr, %0" : : "r"(bits)); }
#else
#error "Flushing denormals is written for x86-64 and arm64."
#endif

  [[nodiscard]] bool changes_mode() const { return (saved_ & flush_bits) != flush_bits; }

  Mode saved_;
};

}  // namespace hexdrum
