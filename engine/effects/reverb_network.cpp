#include "engine/effects/reverb_network.hpp"

#include <cmath>

#include "engine/dsp/scalar.hpp"

namespace hexdrum {
namespace {

constexpr std::array diffuser_seconds{0.00431F, 0.00709F, 0.01151F, 0.01873F};
constexpr float diffusion = 0.66F;

constexpr std::array line_seconds{0.0437F, 0.0513F, 0.0599F, 0.0683F,
                                  0.0779F, 0.0877F, 0.0991F, 0.1129F};
constexpr std::array drift_hz{0.53F, 0.31F, 0.67F, 0.41F, 0.23F, 0.59F, 0.37F, 0.47F};
/// Enough to keep modes from ringing, and under three cents a pass.
constexpr float drift_seconds = 0.0004F;
/// No row of the matrix, so that the input spreads to every line on its first pass.
constexpr std::array input_signs{1.0F, 1.0F, 1.0F, -1.0F, 1.0F, -1.0F, -1.0F, -1.0F};

std::array<float, 4> hadamard(float a, float b, float c, float d) {
  return {(a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d)};
}

/// Multiplies by the Hadamard matrix, and so by the root of 8 in size.
std::array<Block, 8> mixed(const std::array<OnePole, 8>& lines) {
  std::array<Block, 8> mix;
  for (std::size_t frame = 0; frame < block_frames; ++frame) {
    const auto in = [&](std::size_t line) { return lines[line].signal[frame]; };
    const auto [a, b, c, d] = hadamard(in(0), in(1), in(2), in(3));
    const auto [e, f, g, h] = hadamard(in(4), in(5), in(6), in(7));
    mix[0][frame] = a + e;
    mix[1][frame] = b + f;
    mix[2][frame] = c + g;
    mix[3][frame] = d + h;
    mix[4][frame] = a - e;
    mix[5][frame] = b - f;
    mix[6][frame] = c - g;
    mix[7][frame] = d - h;
  }
  return mix;
}

}  // namespace

ReverbNetwork::ReverbNetwork(SampleRate rate) : rate_(rate) {
  for (std::size_t i = 0; i < diffusers_.size(); ++i) {
    const std::size_t frames = std::max(rate.whole_frames(diffuser_seconds[i]), block_frames);
    diffusers_[i] = {DelayLine(frames), frames};
  }
  for (std::size_t i = 0; i < line_count; ++i) {
    lines_[i].delay = DelayLine(rate.whole_frames(line_seconds[i] + drift_seconds));
    lines_[i].frames = lines_[i].drifted_frames = rate.frames(line_seconds[i]);
  }
}

void ReverbNetwork::set(float decay_seconds, float damping_hz) {
  float kept_energy = 0;
  for (Line& line : lines_) {
    const float gain = rate_.decay_ratio(decay_seconds, line.frames);
    kept_energy += gain * gain / line_count;
    line.gain = gain / std::sqrt(float{line_count});
  }
  input_gain_ = std::sqrt((1 - kept_energy) / kept_energy);
  const float share = 1 - std::exp(-2 * pi * damping_hz / rate_.hz);
  for (OnePole& damper : dampers_) damper.share = share;
}

Block ReverbNetwork::diffuse(const Block& input) {
  Block signal = input;
  for (Diffuser& diffuser : diffusers_) {
    const Block delayed = diffuser.delay.read(diffuser.frames);
    const Block fed = signal + delayed * diffusion;
    diffuser.delay.write(fed);
    signal = delayed - fed * diffusion;
  }
  return signal;
}

Block ReverbNetwork::read(std::size_t index) {
  Line& line = lines_[index];
  line.drift_phase += drift_hz[index] * rate_.block_seconds();
  if (line.drift_phase >= 1) line.drift_phase -= 1;
  const float before = line.drifted_frames;
  line.drifted_frames = line.frames + rate_.frames(drift_seconds) * scalar::sine(line.drift_phase);
  return line.delay.read_drifting(before, line.drifted_frames) * line.gain;
}

StereoBlock ReverbNetwork::operator()(const Block& input) {
  for (std::size_t i = 0; i < line_count; ++i) {
    dampers_[i].signal = read(i);
    side_by_side_.add(dampers_[i]);
  }
  side_by_side_.run();
  const auto returns = mixed(dampers_);

  const Block diffused = diffuse(input) * input_gain_;
  for (std::size_t i = 0; i < line_count; ++i)
    lines_[i].delay.write(returns[i] + diffused * input_signs[i]);
  return {returns[3], returns[6]};
}

}  // namespace hexdrum
