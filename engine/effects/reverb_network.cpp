#include "engine/effects/reverb_network.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/dsp/instruction_set.hpp"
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

/// Left and right in turn. No two gaps are alike, or they would be heard as a pitch. On each side
/// the squares of the gains add up to 1.
constexpr std::array reflection_seconds{0.0067F, 0.0083F, 0.0151F, 0.0131F,
                                        0.0227F, 0.0263F, 0.0349F, 0.0317F};
constexpr std::array reflection_gains{0.6F, 0.6F, -0.53F, 0.53F, 0.45F, -0.45F, 0.4F, -0.4F};

std::array<float, 4> hadamard(float a, float b, float c, float d) {
  return {(a + b) + (c + d), (a - b) + (c - d), (a + b) - (c + d), (a - b) - (c - d)};
}

/// Multiplies by the Hadamard matrix, and so by the root of 8 in size.
std::array<Block, 8> mixed(const std::array<Block, 8>& lines) {
  std::array<Block, 8> mix;
  for (std::size_t frame = 0; frame < block_frames; ++frame) {
    const auto in = [&](std::size_t line) { return lines[line][frame]; };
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

ReverbNetwork::ReverbNetwork(SampleRate rate, float size)
    : rate_(rate), early_(rate.whole_frames(std::ranges::max(reflection_seconds))) {
  for (std::size_t i = 0; i < reflection_count; ++i)
    reflection_frames_[i] = std::max(rate.whole_frames(size * reflection_seconds[i]), block_frames);
  for (std::size_t i = 0; i < diffusers_.size(); ++i) {
    const std::size_t frames =
        std::max(rate.whole_frames(size * diffuser_seconds[i]), block_frames);
    diffusers_[i] = {DelayLine(frames), frames};
  }
  for (std::size_t i = 0; i < line_count; ++i) {
    lines_[i].delay = DelayLine(rate.whole_frames(size * line_seconds[i] + drift_seconds));
    line_frames_[i] = drifted_frames_[i] = rate.frames(size * line_seconds[i]);
  }
}

void ReverbNetwork::set(float decay_seconds, float damping_hz) {
  float kept_energy = 0;
  for (std::size_t i = 0; i < line_count; ++i) {
    const float gain = rate_.decay_ratio(decay_seconds, line_frames_[i]);
    kept_energy += gain * gain / line_count;
    lines_[i].gain.set(gain / std::sqrt(float{line_count}));
  }
  input_gain_.set(std::sqrt((1 - kept_energy) / kept_energy));
  // A fifth of the energy of the lines' first returns, so a long tail has faint reflections.
  early_gain_.set(std::sqrt(0.2F * (1 - kept_energy)));
  const float share = 1 - std::exp(-2 * pi * damping_hz / rate_.hz);
  widest([&] {
    for (Line& line : lines_) line.damper.set(share);
  });
}

void ReverbNetwork::settle() {
  for (Line& line : lines_) line.gain.start();
  input_gain_.start();
  early_gain_.start();
}

/// Through two of the diffusers, from the `first` on.
Block ReverbNetwork::diffuse(const Block& input, std::size_t first) {
  Block signal = input;
  for (Diffuser& diffuser : std::span(diffusers_).subspan(first, 2)) {
    const Block delayed = diffuser.delay.read(diffuser.frames);
    const Block fed = signal + delayed * diffusion;
    diffuser.delay.write(fed);
    signal = delayed - fed * diffusion;
  }
  return signal;
}

StereoBlock ReverbNetwork::reflect(const Block& input) {
  const auto side = [&](std::size_t first) {
    const auto tap = [&](std::size_t i) {
      return early_.read(reflection_frames_[i]) * reflection_gains[i];
    };
    return tap(first) + tap(first + 2) + tap(first + 4) + tap(first + 6);
  };
  const StereoBlock sum{side(0), side(1)};
  early_.write(input * early_gain_.next());
  return sum;
}

void ReverbNetwork::drift() {
  const float block_seconds = rate_.block_seconds();
  const float reach_frames = rate_.frames(drift_seconds);
  for (std::size_t i = 0; i < line_count; ++i) {
    const float phase = drift_phases_[i] + drift_hz[i] * block_seconds;
    drift_phases_[i] = phase >= 1 ? phase - 1 : phase;
    drifted_frames_[i] = line_frames_[i] + reach_frames * scalar::sine(drift_phases_[i]);
  }
}

StereoBlock ReverbNetwork::operator()(const Block& input) {
  return widest([&]() -> StereoBlock {
    const Numbers frames_before = drifted_frames_;
    drift();
    alignas(64) std::array<Block, line_count> damped;
    for (std::size_t i = 0; i < line_count; ++i)
      damped[i] = lines_[i].delay.read_drifting(frames_before[i], drifted_frames_[i]);
    for (std::size_t i = 0; i < line_count; ++i) damped[i] = lines_[i].damper(damped[i]);
    const auto returns = mixed(damped);
    const Block smeared = diffuse(input, 0);
    const StereoBlock early = reflect(smeared);
    const Block diffused = diffuse(smeared, 2) * input_gain_.next();
    // A line's loss is taken on the way in. What it holds is then as loud as what is heard, and
    // does not burst out when the decay is turned up or frozen.
    for (std::size_t i = 0; i < line_count; ++i)
      lines_[i].delay.write((returns[i] + diffused * input_signs[i]) * lines_[i].gain.next());
    return {returns[3] + early.left, returns[6] + early.right};
  });
}

}  // namespace hexdrum
