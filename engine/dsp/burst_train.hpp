#pragma once

#include "engine/dsp/envelope.hpp"

namespace hexdrum {

/// An envelope that is struck a few times in quick succession, each time at the start of a block.
class BurstTrain {
 public:
  void set(int count, float gap_seconds, SampleRate rate) {
    count_ = count;
    gaps_per_block_ = rate.block_seconds() / gap_seconds;
    burst_.set(2.2F * gap_seconds, rate);
  }

  void start() {
    struck_ = 0;
    gaps_to_next_ = 0;
    finished_ = false;
  }

  Block next() {
    if (!finished_ && gaps_to_next_ <= 0) {
      burst_.start();
      // Even gaps would be heard as a pitch.
      gaps_to_next_ += struck_ % 2 == 0 ? 1.1F : 0.85F;
      finished_ = ++struck_ >= count_;
    }
    gaps_to_next_ -= gaps_per_block_;
    return burst_.next();
  }
  /// Whether the last burst has begun.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] bool audible() const { return !finished_ || burst_.audible(); }

 private:
  Decay burst_;
  int count_ = 1;
  int struck_ = 0;
  float gaps_to_next_ = 0;
  float gaps_per_block_ = 0;
  bool finished_ = false;
};

}  // namespace hexdrum
