#include "engine/dsp/colouring.hpp"

#include <algorithm>
#include <span>

namespace hexdrum {

void Colouring::set(const Positions& positions, SampleRate rate) {
  if (positions == positions_ && rate.hz == rate_.hz) return;
  positions_ = positions;
  rate_ = rate;
  crusher_.set(positions.crush, positions.decimate, rate);
  low_pass_.set(std::max(0.0F, -positions.filter), positions.resonance, positions.band, rate);
  high_pass_.set(std::max(0.0F, positions.filter), positions.resonance, positions.band, rate);
  tilt_.set(positions.tilt);
  on_ = true;
  steady_ = false;
}

void Colouring::start() {
  for (ColourChain& chain : chains_) chain.state = {};
  if (steady_) return;
  crusher_.start();
  low_pass_.start();
  high_pass_.start();
  tilt_.start(rate_);
  retune();
  steady_ = true;
}

void Colouring::retune() {
  const ColourChain::Tuning tuning{crusher_.next(rate_), low_pass_.next(rate_),
                                   high_pass_.next(rate_), tilt_.next(rate_)};
  steady_ = tuning == chains_[0].tuning;
  on_ = tuning != ColourChain::Tuning();
  for (ColourChain& chain : chains_) chain.tuning = tuning;
}

void Colouring::add_to(SideBySide& parts, std::size_t side_count) {
  if (!steady_) {
    for (ColourChain& chain : chains_) {
      // Wide open, the low-pass follows every sample. Were it to come in empty, it would ring.
      if (low_pass_.joins()) chain.state.low_pass = {.low = chain.signal[0]};
      if (high_pass_.joins()) chain.state.high_pass = {};
    }
    retune();
  }
  for (ColourChain& chain : std::span(chains_).first(side_count)) parts.add(chain);
}

}  // namespace hexdrum
