#include "engine/dsp/kernels.hpp"

#include <limits>

#include "engine/dsp/edges.hpp"
#include "engine/dsp/feedback_operator.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/ladder.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {
namespace twin {

Block sine(const Block& phase) {
  return make_block([&](std::size_t i) { return scalar::sine(phase[i]); });
}

Block drawn(Edges::Step step) {
  return make_block([&](std::size_t i) {
    return step.before[i] + step.between * (step.after[i] - step.before[i]);
  });
}

Block saw(Phase phase) {
  Edges edges({phase.first + 0.5F, phase.per_frame, phase.bend});
  Block wave = phase.block() + -edges.passed();
  while (edges.more()) wave = wave - drawn(edges.next());
  return wave * 2;
}

Block square(Phase phase) {
  return twin::saw(phase) - twin::saw({phase.first + 0.5F, phase.per_frame, phase.bend});
}

Block white_noise(std::uint32_t first) {
  return make_block(
      [&](std::size_t i) { return scalar::white_noise(first + static_cast<std::uint32_t>(i)); });
}

Block saturate(const Block& signal) {
  return make_block([&](std::size_t i) { return scalar::saturate(signal[i]); });
}

void mean_curve(Oversampled& signal, float& last) {
  for (std::size_t i = 0; i < block_frames; ++i) {
    for (Block& phase : signal) {
      const float x0 = last;
      const float x1 = last = phase[i];
      phase[i] = (x0 + x1) / (std::sqrt(1 + x0 * x0) + std::sqrt(1 + x1 * x1));
    }
  }
}

float peak(const Block& signal) {
  float largest = 0;
  for (const float sample : signal) {
    if (!std::isfinite(sample)) return std::numeric_limits<float>::infinity();
    largest = std::max(largest, std::abs(sample));
  }
  return largest;
}

void add(float* sum, const Block& signal, Slope gain) {
  const Block scaled = signal * gain.block();
  for (std::size_t i = 0; i < block_frames; ++i) sum[i] += scaled[i];
}

bool add_stereo(float* left_sum, float* right_sum, const Block& left, const Block& right,
                const StereoGain& gain, Peaks& peaks) {
  const float loudest = std::max(twin::peak(left), twin::peak(right));
  if (!std::isfinite(loudest)) return false;
  peaks[0] = std::max(peaks[0], loudest * std::max(gain.left.first, gain.right.first));
  add(left_sum, left, gain.left);
  add(right_sum, right, gain.right);
  return true;
}

Block interpolate(const float* first, const std::array<float, 4>& from_weights,
                  const std::array<float, 4>& to_weights) {
  Block output{};
  for (std::size_t tap = 0; tap < from_weights.size(); ++tap) {
    output += ramp(from_weights[tap], to_weights[tap]) *
              make_block([&](std::size_t i) { return first[tap + i]; });
  }
  return output;
}

Block convolve(const float* first, std::span<const float> weights) {
  Block output{};
  for (std::size_t tap = 0; tap < weights.size(); ++tap)
    output += make_block([&](std::size_t i) { return first[tap + i]; }) * weights[tap];
  return output;
}

Block resample(const float* origin, const Block& places, const SincTable& sinc) {
  return make_block([&](std::size_t i) {
    const int frame = static_cast<int>(places[i]);
    const auto [before, after, between] = sinc.at(places[i] - static_cast<float>(frame));
    const float* first = origin + frame + 1 - sinc.taps() / 2;
    float sum = 0;
    for (std::size_t tap = 0; tap < sinc.taps(); ++tap)
      sum += first[tap] * (before[tap] + between * (after[tap] - before[tap]));
    return sum;
  });
}

Block filter(StateVariable& filter, const FilterStride& /*stride*/, const Block& input) {
  return make_block([&](std::size_t i) { return filter.step(input[i]); });
}

void pack_24_bits(std::span<const float> samples, std::uint8_t* bytes) {
  for (const float sample : samples) {
    const auto whole = static_cast<std::uint32_t>(
        std::lrint(std::clamp(sample, -1.0F, 1.0F) * scalar::full_scale_24_bits));
    for (const unsigned shift : {0U, 8U, 16U}) *bytes++ = static_cast<std::uint8_t>(whole >> shift);
  }
}

/// FrameNumber by frame across the parts, so that one can go on while another waits for its last
/// result.
template <class Part>
void side_by_side(std::span<Part* const> parts) {
  for (std::size_t i = 0; i < block_frames; ++i) {
    for (Part* part : parts) part->signal[i] = part->step(part->signal[i], frame_numbers[i]);
  }
}

}  // namespace twin
}  // namespace

constexpr Kernels scalar_kernels{.name = "scalar",
                                 .sine = twin::sine,
                                 .saw = twin::saw,
                                 .square = twin::square,
                                 .white_noise = twin::white_noise,
                                 .saturate = twin::saturate,
                                 .mean_curve = twin::mean_curve,
                                 .peak = twin::peak,
                                 .add = twin::add,
                                 .add_stereo = twin::add_stereo,
                                 .interpolate = twin::interpolate,
                                 .convolve = twin::convolve,
                                 .resample = twin::resample,
                                 .filter = twin::filter,
                                 .pack_24_bits = twin::pack_24_bits,
                                 .feedback_operators = twin::side_by_side<FeedbackOperator>,
                                 .swept_filters = twin::side_by_side<SweptFilter>,
                                 .ladders = twin::side_by_side<Ladder>,
                                 .one_poles = twin::side_by_side<OnePole>};

}  // namespace hexdrum
