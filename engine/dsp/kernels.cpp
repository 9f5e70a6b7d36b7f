#include "engine/dsp/kernels.hpp"

#include "engine/dsp/colour_chain.hpp"
#include "engine/dsp/edges.hpp"
#include "engine/dsp/feedback_operator.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/ladder.hpp"
#include "engine/dsp/scalar.hpp"
#include "engine/dsp/sinc.hpp"

namespace hexdrum {
namespace {
namespace twin {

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

Block sines(const BankRows& bank) {
  Block sum{};
  for (std::size_t i = 0; i < bank.count; ++i) {
    sum += sine(Phase{bank.first[i], bank.per_frame[i], bank.bend[i]}.block()) *
           ramp(bank.from_gain[i], bank.to_gain[i]);
  }
  return sum;
}

Block squares(const BankRows& bank) {
  Block sum{};
  for (std::size_t i = 0; i < bank.count; ++i)
    sum += twin::square({bank.first[i], bank.per_frame[i], bank.bend[i]});
  return sum;
}

Block leaky_sum(const Block& signal, const Block& kept, float before) {
  return make_block([&](std::size_t i) { return before = before * kept[1] + signal[i]; });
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

Block convolve(const float* first, std::span<const float> weights) {
  Block output{};
  for (std::size_t tap = 0; tap < weights.size(); ++tap)
    output += make_block([&](std::size_t i) { return first[tap + i]; }) * weights[tap];
  return output;
}

Oversampled upsample(const Block& last, const Block& signal, const PhaseWeights& weights) {
  const auto frames = joined(last, signal);
  Oversampled phases;
  for (std::size_t phase = 0; phase < oversampling; ++phase)
    phases[phase] = twin::convolve(&frames[(block_frames - phase_taps) / 2 + 1], weights[phase]);
  return phases;
}

Block downsample(const Oversampled& last, const Oversampled& signal, const PhaseWeights& weights) {
  Block sum{};
  for (std::size_t phase = 0; phase < oversampling; ++phase) {
    const auto frames = joined(last[phase], signal[phase]);
    sum += twin::convolve(&frames[(block_frames - phase_taps) / 2], weights[phase]);
  }
  return sum;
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

/// Frame by frame across the parts, so that one can go on while another waits for its last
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
                                 .saw = twin::saw,
                                 .square = twin::square,
                                 .sines = twin::sines,
                                 .squares = twin::squares,
                                 .leaky_sum = twin::leaky_sum,
                                 .upsample = twin::upsample,
                                 .downsample = twin::downsample,
                                 .mean_curve = twin::mean_curve,
                                 .convolve = twin::convolve,
                                 .resample = twin::resample,
                                 .filter = twin::filter,
                                 .pack_24_bits = twin::pack_24_bits,
                                 .feedback_operators = twin::side_by_side<FeedbackOperator>,
                                 .swept_filters = twin::side_by_side<SweptFilter>,
                                 .ladders = twin::side_by_side<Ladder>,

                                 .colour_chains = twin::side_by_side<ColourChain>};

}  // namespace hexdrum
