#pragma once

#include <cstdint>
#include <string_view>

/// Randomness as a function of its place, so that it is the same on every run and every machine.
namespace hexdrum {

/// Mixes `value` into `seed`, with the finaliser of SplitMix64.
constexpr std::uint64_t hash(std::uint64_t seed, std::uint64_t value) {
  std::uint64_t bits = seed + (value + 1) * 0x9e3779b97f4a7c15U;
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
  return bits ^ (bits >> 31U);
}

constexpr std::uint64_t hash_text(std::uint64_t seed, std::string_view text) {
  for (const char byte : text) seed = hash(seed, static_cast<unsigned char>(byte));
  return seed;
}

/// From 0 up to, but not including, 1.
constexpr float unit_interval(std::uint64_t bits) {
  return static_cast<float>(bits >> 40U) * 0x1p-24F;
}

}  // namespace hexdrum
