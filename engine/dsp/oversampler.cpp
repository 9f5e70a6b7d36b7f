#include "engine/dsp/oversampler.hpp"

#include <algorithm>
#include "engine/dsp/sinc.hpp"

namespace hexdrum {

/// With the cutoff at half the rate, the first phase is the input itself.
const PhaseWeights Oversampler::up_weights = polyphase_weights<oversampling, phase_taps>(0.5, 62);

/// A phase that was taken later than its frame is read as much earlier: its weights run backwards.
const PhaseWeights Oversampler::down_weights = [] {
  auto phases = polyphase_weights<oversampling, phase_taps>(0.47, 62);
  for (auto& weights : phases) {
    std::ranges::reverse(weights);
    for (float& weight : weights) weight /= oversampling;
  }
  return phases;
}();

}  // namespace hexdrum
