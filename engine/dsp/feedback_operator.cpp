#include "engine/dsp/feedback_operator.hpp"

#include "engine/dsp/scalar.hpp"

namespace hexdrum {

Block FeedbackOperator::operator()(const Block& phase) {
  return make_block([&](std::size_t i) {
    const float z = (last + before_last) / 2;
    before_last = last;
    last = scalar::sine(phase[i] + feedback_cycles * z * (z + shape * (1 - z)));
    dc += dc_per_frame * (last - dc);
    return last - dc;
  });
}

}  // namespace hexdrum
