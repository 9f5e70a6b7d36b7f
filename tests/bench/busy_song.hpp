#pragma once

#include <cstddef>

#include "engine/song/song.hpp"

namespace hexdrum::bench {

struct Busyness {
  std::size_t tracks = 32;
  std::size_t steps = 16;
  /// The tracks take the registry's voices in turn, from this one.
  std::size_t first_voice = 0;
  bool effects = true;
};

/// Two patterns in which every track plays every sixteenth at 140 BPM, all on the same frame, with
/// lanes. It is made from the registry and the parameter tables, so it takes in whatever they hold.
Song busy_song(const Busyness& busyness);

}  // namespace hexdrum::bench
