#include "engine/dsp/instruction_set.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace hexdrum {
namespace {

constexpr std::array<std::string_view, 3> instruction_set_names{"baseline", "avx2", "avx512"};

InstructionSet widest_supported() {
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) {
    const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
    return avx512 ? InstructionSet::avx512 : InstructionSet::avx2;
  }
#endif
  return InstructionSet::baseline;
}

}  // namespace

InstructionSet choose_instruction_set() noexcept {
  const char* wanted = std::getenv("HEXDRUM_SIMD");
  const auto* named = std::ranges::find(instruction_set_names, wanted != nullptr ? wanted : "");
  return std::min(widest_supported(),
                  static_cast<InstructionSet>(named - instruction_set_names.data()));
}

const InstructionSet instruction_set = choose_instruction_set();

std::string_view instruction_set_name() {
  return instruction_set_names[static_cast<std::size_t>(instruction_set)];
}

}  // namespace hexdrum
