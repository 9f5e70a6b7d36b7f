#pragma once

#include <cstddef>

#include "engine/song/output_pair.hpp"

namespace hexdrum {

/// The outputs that the engine fills.
struct DeviceLayout {
  /// A frame has this many pairs of samples.
  std::size_t pair_count = 1;
  /// Those that lead somewhere. What is sent to any other plays on the main pair.
  OutputPairs live = only_main_pair;
  OutputPair metronome = OutputPair::main;

  friend bool operator==(const DeviceLayout&, const DeviceLayout&) = default;
};

}  // namespace hexdrum
