#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string>

namespace hexdrum {

/// A stereo pair of a device's outputs, counted from 0. Files and flags count them from 1.
enum class OutputPair : std::uint8_t { main };
constexpr std::size_t max_output_pairs = 8;

/// A set of pairs, with a bit at each one's `index_of`.
using OutputPairs = std::bitset<max_output_pairs>;
constexpr OutputPairs only_main_pair{1};

constexpr std::size_t index_of(OutputPair pair) {
  return static_cast<std::size_t>(pair);
}
constexpr OutputPair pair_at(std::size_t index) {
  return static_cast<OutputPair>(index);
}
constexpr OutputPairs first_pairs(std::size_t count) {
  return {(1ULL << count) - 1};
}

/// As the sockets are labelled: `3-4` for the second.
inline std::string sockets_of(OutputPair pair) {
  return std::to_string(2 * index_of(pair) + 1) + "-" + std::to_string(2 * index_of(pair) + 2);
}

}  // namespace hexdrum
