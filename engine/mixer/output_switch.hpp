#pragma once

#include <algorithm>

#include "engine/dsp/slope.hpp"
#include "engine/song/output_pair.hpp"

namespace hexdrum {

/// Which pair of outputs a track or bus goes to. One that is sounding fades across to the next.
class OutputSwitch {
 public:
  void aim(OutputPair pair) { wanted_ = pair; }
  void keep_within(OutputPairs live) {
    if (!live[index_of(wanted_)]) wanted_ = OutputPair::main;
  }
  /// Goes there at once, for when nothing sounds.
  void settle() {
    from_ = to_ = wanted_;
    blocks_left_ = 0;
  }
  /// Call it before each block.
  void advance() {
    blocks_left_ = std::max(0, blocks_left_ - 1);
    if (blocks_left_ > 0) return;
    from_ = to_;
    to_ = wanted_;
    if (from_ != to_) blocks_left_ = fade_blocks;
  }

  /// Calls `add` with each pair that gets this block, or one so many `blocks_ahead`, and its gain.
  template <class Add>
  void share_out(int blocks_ahead, Add add) const {
    const auto old_share = [&](int blocks) {
      return static_cast<float>(std::max(0, blocks_left_ - blocks)) / fade_blocks;
    };
    const float before = old_share(blocks_ahead);
    const float after = old_share(blocks_ahead + 1);
    add(to_, Slope::between(1 - before, 1 - after));
    if (before > 0) add(from_, Slope::between(before, after));
  }

 private:
  /// About 10 ms.
  static constexpr int fade_blocks = 16;

  OutputPair wanted_ = OutputPair::main;
  OutputPair from_ = OutputPair::main;
  OutputPair to_ = OutputPair::main;
  int blocks_left_ = 0;
};

}  // namespace hexdrum
