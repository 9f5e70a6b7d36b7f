#include "engine/dsp/filter.hpp"

#include "engine/dsp/scalar.hpp"

namespace hexdrum {

void StateVariable::set(Pass pass, float centre_hz, float q, SampleRate rate) {
  const float half_cycles = rate.cycles_per_frame(centre_hz) / 2;
  const float g = scalar::sine(half_cycles) / scalar::sine(0.25F - half_cycles);
  const float damping = 1 / q;
  a1 = 1 / (1 + g * (g + damping));
  a2 = g * a1;
  a3 = g * a2;
  input_mix = pass == Pass::high ? 1 : 0;
  band_mix = (pass == Pass::band ? damping : 0) - input_mix * damping;
  low_mix = (pass == Pass::low ? 1.0F : 0.0F) - input_mix;
}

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
  const StateVariable before = formula_;
  formula_.set(pass, centre_hz, q, rate);
  // A voice sets all its parts whenever any of its knobs moves.
  if (formula_ != before) stride_ = stride_of(formula_);
}

}  // namespace hexdrum
