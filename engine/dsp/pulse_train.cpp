#include "engine/dsp/pulse_train.hpp"

#include <algorithm>
#include <cmath>

#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {

const SincTable pulses({.cutoff_cycles = 0.46, .taps = PulseTrain::taps, .rejection_db = 62});

}  // namespace

void PulseTrain::start(SampleRate rate) {
  ahead_ = {};
  // At higher rates the sinc is shorter in time, so the first pulse waits to make up for it.
  frames_to_pulse_ = (taps / 2.0F - 1) * std::max(0.0F, rate.hz / 48'000 - 1);
  overhangs_ = false;
}

Block PulseTrain::draw(float area) {
  return widest([&]() -> Block {
    overhangs_ = frames_to_pulse_ < block_frames;
    while (frames_to_pulse_ < block_frames) {
      const auto frame = static_cast<std::size_t>(frames_to_pulse_);
      const auto [before, after, between] = pulses.at(frames_to_pulse_ - static_cast<float>(frame));
      for (std::size_t tap = 0; tap < taps; ++tap)
        ahead_[frame + tap] += area * (before[tap] + between * (after[tap] - before[tap]));
      frames_to_pulse_ += period_frames_;
    }
    frames_to_pulse_ -= block_frames;

    const Block output = block_at(ahead_.data());
    std::copy_n(&ahead_[block_frames], taps, ahead_.begin());
    put_block({}, &ahead_[taps]);
    return output;
  });
}

}  // namespace hexdrum
