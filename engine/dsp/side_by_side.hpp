#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {

/// Gathers parts in which each frame waits for the last, and runs those of a kind together, one in
/// each SIMD lane. What a part gives does not depend on its lane or its neighbours.
class SideBySide {
 public:
  /// The part's `signal` holds its input now, and its output once `run` has returned.
  void add(FeedbackOperator& part) { operators_.add(part); }
  void add(SweptFilter& part) { filters_.add(part); }
  void add(Ladder& part) { ladders_.add(part); }
  void add(ColourChain& part) { colour_chains_.add(part); }

  void run() {
    operators_.run();
    filters_.run();
    ladders_.run();
    colour_chains_.run();
  }

 private:
  template <class Part, auto Kernel>
  class Waiting {
   public:
    void add(Part& part) {
      parts_[count_++] = &part;
      if (count_ == parts_.size()) run();
    }
    void run() {
      if (count_ == 0) return;
      const Kernels* table = count_ <= few_side_by_side ? kernels_for_few : kernels;
      (table->*Kernel)(std::span(parts_).first(count_));
      count_ = 0;
    }

   private:
    std::size_t count_ = 0;
    std::array<Part*, most_side_by_side> parts_{};
  };

  Waiting<FeedbackOperator, &Kernels::feedback_operators> operators_;
  Waiting<SweptFilter, &Kernels::swept_filters> filters_;
  Waiting<Ladder, &Kernels::ladders> ladders_;
  Waiting<ColourChain, &Kernels::colour_chains> colour_chains_;
};

}  // namespace hexdrum
