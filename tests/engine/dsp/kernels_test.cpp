#include "engine/dsp/kernels.hpp"

#include "engine/dsp/colouring.hpp"
#include "engine/dsp/feedback_operator.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/ladder.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/dsp/sinc.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

float any(Random& random, double least, double most) {
  return static_cast<float>(between(random, least, most));
}

Block any_block(Random& random, double size = 1) {
  return make_block([&](std::size_t) { return any(random, -size, size); });
}

auto near(const Block& expected, float error) {
  return testing::Pointwise(testing::FloatNear(error),
                            std::vector(expected.begin(), expected.end()));
}

void set_at_random(StateVariable& filter, Random& random) {
  filter.set(static_cast<Pass>(below(random, 3)), 20 * std::exp2(any(random, 0, 10)),
             0.5F * std::exp2(any(random, 0, 10)), {below(random, 2) == 0 ? 44'100.0F : 192'000});
}

/// Feedback stays under the strength at which it would magnify a difference in rounding.
void set_at_random(FeedbackOperator& part, Random& random) {
  part.start({any(random, 44'100, 192'000)});
  part.phase = Phase::between(any(random, -1, 1), any(random, 0, 0.4), any(random, 0, 0.4));
  part.modulator_phase =
      Phase::between(any(random, -1, 1), any(random, 0, 0.1), any(random, 0, 0.1));
  part.depth_cycles = Slope::between(any(random, 0, 0.7), any(random, 0, 0.7));
  part.plain_cycles = Slope::between(any(random, 0, 0.04), any(random, 0, 0.04));
  part.squared_cycles = Slope::between(any(random, 0, 0.04), any(random, 0, 0.04));
  part.dc_per_frame = any(random, 0, 0.1);
}

void set_at_random(Ladder& part, Random& random) {
  part.start(20 * std::exp2(any(random, 0, 10)), any(random, 0, 3.75), {});
  part.sweep_to(20 * std::exp2(any(random, 0, 10)), any(random, 0, 3.75), {});
}

void set_at_random(SweptFilter& part, Random& random) {
  part.start(20 * std::exp2(any(random, 0, 10)), 0.5F * std::exp2(any(random, 0, 10)), {});
  part.sweep_to(20 * std::exp2(any(random, 0, 10)), 0.5F * std::exp2(any(random, 0, 10)), {});
}

/// Each stage is on in about half of them, so that rows differ in which stages they run.
void set_at_random(ColourChain& part, Random& random) {
  const auto position = [&](double least) {
    return below(random, 2) == 0 ? 0 : any(random, least, 1);
  };
  Crusher crusher;
  crusher.set(position(0.9), position(0), {});
  crusher.start();
  Sweep<Pass::low> low_pass;
  low_pass.set(position(0), position(0), position(0), {});
  Sweep<Pass::high> high_pass;
  high_pass.set(position(0), position(0), position(0), {});
  high_pass.start();
  Tilt tilt;
  tilt.set(position(-1));
  part.tuning = {crusher.next({}), low_pass.next({}), high_pass.next({}), tilt.next({})};
}

template <class Part>
std::vector<Part> any_parts(Random& random, std::size_t count) {
  std::vector<Part> parts(count);
  for (Part& part : parts) {
    set_at_random(part, random);
    part.signal = any_block(random);
  }
  return parts;
}

template <class Part>
using Kernel = void (*)(std::span<Part* const>);

/// Two blocks, so that the state that is left behind counts too.
template <class Part>
std::vector<Part> after(Kernel<Part> kernel, std::vector<Part> parts) {
  std::vector<Part*> addresses(parts.size());
  std::ranges::transform(parts, addresses.begin(), [](Part& part) { return &part; });
  kernel(addresses);
  kernel(addresses);
  return parts;
}

template <class Part>
void expect_agreement_in_any_lane(Kernel<Part> kernel, Kernel<Part> twin, float error) {
  Random random(5);
  for (std::size_t count = 1; count <= most_side_by_side; ++count) {
    const auto parts = any_parts<Part>(random, count);
    const auto together = after(kernel, parts);
    const auto expected = after(twin, parts);
    for (std::size_t i = 0; i < count; ++i) {
      ASSERT_THAT(together[i].signal, near(expected[i].signal, error)) << i << " of " << count;
      ASSERT_EQ(together[i].signal, after(kernel, {parts[i]})[0].signal) << i << " of " << count;
    }
  }
}

class EveryTarget : public testing::TestWithParam<const Kernels*> {
 protected:
  const Kernels& fast = *GetParam();
  const Kernels& twin = scalar_kernels;
  Random random{4};
};

TEST_P(EveryTarget, GivesTheWavesOfItsTwin) {
  for (int trial = 0; trial < 500; ++trial) {
    const float step = 0.47F * std::exp2(any(random, -8, 0));
    const Phase phase = Phase::between(any(random, -1, 1), step,
                                       trial % 2 == 0 ? step : step * any(random, 0.5, 2));
    ASSERT_THAT(fast.saw(phase), near(twin.saw(phase), 3e-4F));
    ASSERT_THAT(fast.square(phase), near(twin.square(phase), 3e-4F));
  }
}

TEST_P(EveryTarget, AddsUpABankOfAnySizeAsItsTwinDoes) {
  for (std::size_t trial = 0; trial < 200; ++trial) {
    const std::size_t count = 1 + trial % (3 * bank_padding);
    std::array<std::array<float, 3 * bank_padding>, 5> rows{};
    for (std::size_t i = 0; i < count; ++i) {
      const float step = 0.2F * std::exp2(any(random, -8, 0));
      const Phase phase = Phase::between(any(random, -1, 1), step, step * any(random, 0.5, 2));
      rows[0][i] = phase.first;
      rows[1][i] = phase.per_frame;
      rows[2][i] = trial % 2 == 0 ? phase.bend : 0;
      rows[3][i] = any(random, -1, 1);
      rows[4][i] = any(random, -1, 1);
    }
    const BankRows bank{count,          rows[0].data(), rows[1].data(),
                        rows[2].data(), rows[3].data(), rows[4].data()};
    ASSERT_THAT(fast.sines(bank), near(twin.sines(bank), 1e-4F));
    ASSERT_THAT(fast.squares(bank), near(twin.squares(bank), 3e-4F));
  }
}

TEST_P(EveryTarget, SumsWithALeakAsItsTwinDoes) {
  for (int trial = 0; trial < 50; ++trial) {
    const Block signal = any_block(random);
    const Block kept{powers_of<block_frames>(trial == 0 ? 1 : any(random, 0, 1))};
    const float before = any(random, -1, 1);
    ASSERT_THAT(fast.leaky_sum(signal, kept, before),
                near(twin.leaky_sum(signal, kept, before), 4e-6F));
  }
}

TEST_P(EveryTarget, GoesUpAndDownInRateAsItsTwinDoes) {
  const PhaseWeights weights = polyphase_weights<oversampling, phase_taps>(0.5, 62);
  for (int trial = 0; trial < 20; ++trial) {
    const Oversampled last = twin.upsample(any_block(random), any_block(random), weights);
    const Block before = any_block(random);
    const Block signal = any_block(random);
    const Oversampled expected = twin.upsample(before, signal, weights);
    const Oversampled phases = fast.upsample(before, signal, weights);
    for (std::size_t phase = 0; phase < oversampling; ++phase)
      ASSERT_THAT(phases[phase], near(expected[phase], 1e-6F));
    ASSERT_THAT(fast.downsample(last, expected, weights),
                near(twin.downsample(last, expected, weights), 4e-6F));
  }
}

TEST_P(EveryTarget, ShapesConvolvesAndResamplesAsItsTwinDoes) {
  const SincTable sinc({.cutoff_cycles = 0.4, .taps = 48});
  std::array<float, 2> lasts{};
  for (int trial = 0; trial < 20; ++trial) {
    Oversampled signal;
    for (Block& phase : signal) phase = any_block(random, 20);
    Oversampled expected = signal;
    fast.mean_curve(signal, lasts[0]);
    twin.mean_curve(expected, lasts[1]);
    for (std::size_t phase = 0; phase < oversampling; ++phase)
      ASSERT_THAT(signal[phase], near(expected[phase], 1e-6F));

    std::vector<float> frames(4 * block_frames);
    for (float& frame : frames) frame = any(random, -1, 1);
    const Block weights = any_block(random);
    const float* first = &frames[below(random, block_frames)];
    ASSERT_THAT(fast.convolve(first, weights), near(twin.convolve(first, weights), 1e-5F));
    const Block places = any_block(random, 30) + 30;
    ASSERT_THAT(fast.resample(&frames[block_frames], places, sinc),
                near(twin.resample(&frames[block_frames], places, sinc), 1e-5F));
  }
}

TEST_P(EveryTarget, FiltersInStridesAsItsTwinDoesFrameByFrame) {
  for (int trial = 0; trial < 200; ++trial) {
    StateVariable filter;
    set_at_random(filter, random);
    StateVariable expected = filter;
    const FilterStride stride = stride_of(filter);
    for (int block = 0; block < 30; ++block) {
      const Block input = any_block(random);
      const Block output = twin.filter(expected, stride, input);
      ASSERT_THAT(fast.filter(filter, stride, input),
                  near(output, 1e-4F * std::max(1.0F, peak(output))));
    }
  }
}

TEST_P(EveryTarget, RunsAFeedbackOperatorAsItsTwinDoesInAnyLane) {
  expect_agreement_in_any_lane(fast.feedback_operators, twin.feedback_operators, 3e-4F);
}

TEST_P(EveryTarget, RunsASweptFilterAsItsTwinDoesInAnyLane) {
  expect_agreement_in_any_lane(fast.swept_filters, twin.swept_filters, 1e-4F);
}

TEST_P(EveryTarget, RunsALadderAsItsTwinDoesInAnyLane) {
  expect_agreement_in_any_lane(fast.ladders, twin.ladders, 1e-4F);
}

TEST_P(EveryTarget, RunsAColourChainAsItsTwinDoesInAnyLane) {
  expect_agreement_in_any_lane(fast.colour_chains, twin.colour_chains, 1e-4F);
}

TEST_P(EveryTarget, PacksAnyNumberOfSamplesInThreeBytesEachAndNoMore) {
  const std::array known{-2.0F, 0.25F, 0.0F, 0.0F, 0.0F, 0.0F};
  std::array<std::uint8_t, 3 * block_frames> bytes{};
  fast.pack_24_bits(known, bytes.data());
  EXPECT_THAT(std::vector(bytes.begin(), bytes.begin() + 6), ElementsAre(1, 0, 0x80, 0, 0, 0x20));

  for (std::size_t count = 0; count < block_frames; ++count) {
    const Block samples = any_block(random, 1.2);
    auto expected = bytes;
    fast.pack_24_bits(std::span(samples).first(count), bytes.data());
    twin.pack_24_bits(std::span(samples).first(count), expected.data());
    ASSERT_EQ(bytes, expected) << count;
  }
}

INSTANTIATE_TEST_SUITE_P(Kernels, EveryTarget, testing::ValuesIn(runnable_kernels()),
                         [](const auto& target) { return std::string(target.param->name); });

TEST(BlockMaths, GivesASineToAMillionth) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Block phase = any_block(random, trial % 2 == 0 ? 1 : 100'000);
    const Block exact = make_block([&](std::size_t i) {
      return static_cast<float>(std::sin(2 * std::numbers::pi * phase[i]));
    });
    ASSERT_THAT(sine(phase), near(exact, 1.2e-6F));
  }
}

TEST(BlockMaths, FindsAPeakOrABadSampleInAnyFrame) {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  Random random(4);
  for (std::size_t i = 0; i < block_frames; ++i) {
    Block signal = any_block(random);
    signal[i] = -2;
    EXPECT_EQ(peak(signal), 2);
    for (const float bad : {-infinity, std::nanf("")}) {
      signal[i] = bad;
      EXPECT_EQ(peak(signal), infinity);
      Block rest = signal;
      rest[i] = 0;
      EXPECT_EQ(finite_part(signal), rest);
    }
    EXPECT_EQ(peak(saturate(signal)), infinity);
  }
}

TEST(Scalar, FindsAnAngleInAnyQuadrant) {
  for (int step = -499; step < 500; ++step) {
    const float radians = 2 * pi * static_cast<float>(step) / 1000;
    ASSERT_NEAR(scalar::angle_cycles(3 * std::cos(radians), 3 * std::sin(radians)), step / 1000.0,
                2.2e-6);
  }
  EXPECT_EQ(scalar::angle_cycles(0, 0), 0);
}

TEST(SideBySide, RunsEachPartOnceHoweverManyThereAre) {
  Random random(6);
  auto parts = any_parts<FeedbackOperator>(random, 2 * most_side_by_side + 3);
  const auto before = parts;
  SideBySide side_by_side;
  for (int block = 0; block < 2; ++block) {
    for (FeedbackOperator& part : parts) side_by_side.add(part);
    side_by_side.run();
  }
  for (std::size_t i = 0; i < parts.size(); ++i)
    EXPECT_EQ(parts[i].signal, after(kernels->feedback_operators, {before[i]})[0].signal) << i;
}

TEST(KernelsForFew, GiveTheVerySamplesOfTheWidest) {
  Random random(6);
  const auto expect_the_same = [&]<class Part>(Kernel<Part> Kernels::* kernel) {
    const auto parts = any_parts<Part>(random, few_side_by_side);
    const auto narrow = after(kernels_for_few->*kernel, parts);
    const auto wide = after(kernels->*kernel, parts);
    for (std::size_t i = 0; i < parts.size(); ++i) EXPECT_EQ(narrow[i].signal, wide[i].signal);
  };
  expect_the_same(&Kernels::feedback_operators);
  expect_the_same(&Kernels::swept_filters);
  expect_the_same(&Kernels::ladders);
  expect_the_same(&Kernels::colour_chains);
}

}  // namespace
}  // namespace hexdrum::test
