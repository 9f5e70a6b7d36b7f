#include "engine/dsp/filter.hpp"
#include "engine/dsp/instruction_set.hpp"

namespace hexdrum {

FilterStride stride_of(StateVariable filter) {
  constexpr std::size_t frames = FilterStride::frames;
  filter.clear();
  StateVariable from_band = filter;
  StateVariable from_low = filter;
  from_band.band_state = from_low.low_state = 1;

  FilterStride stride;
  for (std::size_t i = 0; i < frames; ++i) {
    stride.of_band_state.on_output[i] = from_band.step(0);
    stride.of_low_state.on_output[i] = from_low.step(0);
    stride.input_on_output[frames + i] = filter.step(i == 0 ? 1 : 0);
    stride.input_on_state[frames - 1 - i] = {filter.band_state, filter.low_state};
  }
  stride.of_band_state.on_state = {from_band.band_state, from_band.low_state};
  stride.of_low_state.on_state = {from_low.band_state, from_low.low_state};
  return stride;
}

void Filter::set(Pass pass, float centre_hz, float q, SampleRate rate) {
  goal_g_ = integrator_gain(centre_hz, rate);
  goal_damping_ = 1 / q;
  // A voice sets all its parts whenever any of its knobs moves.
  stride_fits_ &=
      pass == formula_.pass && goal_g_ == formula_.g && goal_damping_ == formula_.damping;
  formula_.pass = pass;
}

Block Filter::retune(const Block& input) {
  return widest([&]() -> Block {
    if (goal_g_ == formula_.g && goal_damping_ == formula_.damping) {
      stride_ = stride_of(formula_);
      stride_fits_ = true;
      return kernels->filter(formula_, stride_, input);
    }

    // `StateVariable::step`, with all that need not wait for the state worked out beforehand.
    const Block g = ramp(formula_.g, goal_g_);
    const Block damping = ramp(formula_.damping, goal_damping_);
    const Block a1 =
        make_block([&](std::size_t i) { return 1 / (g[i] * (g[i] + damping[i]) + 1); });
    const Block a2 = g * a1;
    const Block a3 = g * a2;
    Block band;
    Block low;
    float band_state = formula_.band_state;
    float low_state = formula_.low_state;
    for (std::size_t i = 0; i < block_frames; ++i) {
      const float drive = input[i] - low_state;
      band[i] = a1[i] * band_state + a2[i] * drive;
      low[i] = low_state + a2[i] * band_state + a3[i] * drive;
      band_state = 2 * band[i] - band_state;
      low_state = 2 * low[i] - low_state;
    }
    formula_.band_state = band_state;
    formula_.low_state = low_state;
    arrive();
    if (formula_.pass == Pass::low) return low;
    return formula_.pass == Pass::band ? band * damping : input - band * damping - low;
  });
}

}  // namespace hexdrum
