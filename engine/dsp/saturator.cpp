#include "engine/dsp/saturator.hpp"

namespace hexdrum {

namespace {

Oversampled saturated(const Oversampled& signal) {
  return widest([&] {
    return Oversampled{saturate(signal[0]), saturate(signal[1]), saturate(signal[2]),
                       saturate(signal[3])};
  });
}

}  // namespace

Block Saturator::shape(const Block& input) {
  return widest([&] { return oversampler_.down(saturated(oversampler_.up(input))); });
}

Block Saturator::get_ahead(const Block& input, const Block& next, bool begun) {
  oversampler_.hold(saturated(oversampler_.up_from_silence(input)));
  const Block output = shape(next);
  // In the middle of a note the filters have missed the block before.
  return begun ? saturate(input) : output;
}

}  // namespace hexdrum
