#include "engine/dsp/pulse_train.hpp"

#include <algorithm>
#include <cmath>

#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {

const SincTable<PulseTrain::taps> pulses(0.4);

}  // namespace

void PulseTrain::start() {
  ahead_ = {};
  frames_to_pulse_ = 0;
}

Block PulseTrain::next() {
  frames_to_pulse_ = std::min(frames_to_pulse_, period_frames_);
  if (!due()) {
    frames_to_pulse_ -= block_frames;
    return {};
  }
  overhangs_ = frames_to_pulse_ < block_frames;
  while (frames_to_pulse_ < block_frames) {
    const auto frame = static_cast<std::size_t>(frames_to_pulse_);
    const auto pulse = pulses.at(frames_to_pulse_ - static_cast<float>(frame));
    for (std::size_t tap = 0; tap < taps; ++tap) ahead_[frame + tap] += pulse[tap];
    frames_to_pulse_ += period_frames_;
  }
  frames_to_pulse_ -= block_frames;

  const Block output = make_block([&](std::size_t i) { return ahead_[i]; });
  std::fill(std::shift_left(ahead_.begin(), ahead_.end(), block_frames), ahead_.end(), 0.0F);
  return output;
}

}  // namespace hexdrum
