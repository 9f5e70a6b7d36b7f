#pragma once

#include "engine/sequencer/arrangement.hpp"

namespace hexdrum {

struct StayMatch {
  /// In the new chain.
  std::size_t stay = 0;
  /// If not, its pattern has left the chain, and `stay` is what stands in its place.
  bool same_pattern = false;
};

/// Finds a stay of the old chain again in an edited one. Real-time safe.
StayMatch match_stay(const Arrangement& old, const Arrangement& fresh, std::size_t stay);

}  // namespace hexdrum
