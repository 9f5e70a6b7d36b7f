#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace hexdrum::fuzz {

/// Each target defines this. A crash, a hang or an exception that escapes is a finding.
void try_input(std::string_view bytes);

inline void require(bool holds, std::string_view promise) {
  if (!holds) throw std::logic_error("Untrue: " + std::string(promise));
}

}  // namespace hexdrum::fuzz

// The name is libFuzzer's, and each program includes this once.
// NOLINTNEXTLINE(readability-identifier-naming,misc-definitions-in-headers)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  hexdrum::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
