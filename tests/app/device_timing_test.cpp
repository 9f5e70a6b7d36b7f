#include <random>

#include "app/audio/back_ends.hpp"
#include "app/audio/buffer_growth.hpp"
#include "app/callback/callback_wait.hpp"
#include "app/callback/heard_clock.hpp"
#include "app/callback/input_delay.hpp"
#include "app/callback/midi_inbox.hpp"
#include "app/midi/driver_stamps.hpp"
#include "app/midi/port_names.hpp"
#include "engine/clock/buffer_clock.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A server wakes every `lump_frames` and asks for that much in buffers of these sizes, in turn.
/// Returns how much the delay varies from a note's arrival to its sound.
double spread_of_note_delays_seconds(std::size_t lump_frames, std::vector<std::size_t> sizes,
                                     unsigned seed) {
  constexpr double rate_hz = 48'000;
  constexpr double heard_origin_seconds = 0.2;
  Random random(seed);
  MidiInbox inbox;
  const auto keys = inbox.open();
  BufferClock clock;
  InputDelay delay;
  std::vector<double> delays;
  std::size_t played = 0;
  double note_seconds = 3;
  for (std::size_t asked = lump_frames; asked < 960'000; asked += lump_frames) {
    const double now_seconds = static_cast<double>(asked) / rate_hz + between(random, 0, 0.002);
    while (note_seconds < now_seconds) {
      keys->receive(std::array<std::uint8_t, 3>{0x90, 60, 1}, note_seconds);
      note_seconds += between(random, 0.001, 0.05);
    }
    for (; played < asked; played += sizes[0]) {
      std::ranges::rotate(sizes, sizes.begin() + 1);
      const double buffer_seconds = static_cast<double>(sizes[0]) / rate_hz;
      const double heard_seconds = heard_origin_seconds + static_cast<double>(played) / rate_hz;
      const double latency_seconds = heard_seconds - clock.next(now_seconds, buffer_seconds);
      MidiBuffer arrived;
      inbox.collect(heard_seconds - delay.next(latency_seconds, buffer_seconds), rate_hz, sizes[0],
                    arrived);
      for (const auto& [message, frame] : arrived)
        delays.push_back(heard_seconds + static_cast<double>(frame) / rate_hz - message.seconds);
    }
  }
  EXPECT_GT(delays.size(), 500);
  return std::ranges::max(delays) - std::ranges::min(delays);
}

TEST(InputDelay, IsConstantWhetherBuffersComeEvenlyInBurstsOrInManySizes) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    EXPECT_LT(spread_of_note_delays_seconds(256, {256}, seed), 0.00003);
    EXPECT_LT(spread_of_note_delays_seconds(2048, {256}, seed), 0.00003);
    EXPECT_LT(spread_of_note_delays_seconds(1024, {37, 512, 219, 256}, seed), 0.00003);
  }
}

TEST(InputDelay, ShrinksAgainAfterALongLatencyHasPassed) {
  InputDelay delay;
  EXPECT_GT(delay.next(0.2, 0.005), 0.205);
  for (int i = 0; i < 1000; ++i) delay.next(0.01, 0.005);
  EXPECT_NEAR(delay.next(0.01, 0.005), 0.016, 1e-9);
}

TEST(HeardClock, SeesThroughNoiseAndLateReportsAndFollowsAnotherOutput) {
  Random random(2);
  HeardClock clock;
  EXPECT_FALSE(clock.heard_seconds(0));
  double origin_seconds = 100;
  for (int i = 0; i < 400; ++i) {
    if (i == 200) origin_seconds += 0.15;
    const double played_seconds = i * 0.1;
    const double truth_seconds = origin_seconds + played_seconds * 1.00005;
    clock.measure(played_seconds,
                  truth_seconds + between(random, -0.001, 0.001) + (i % 11 == 5 ? 0.03 : 0));
    const double error_seconds = *clock.heard_seconds(played_seconds) - truth_seconds;
    ASSERT_LT(std::abs(error_seconds), i % 200 > 30 ? 0.0007 : i % 200 > 4 ? 0.001 : 1) << i;
  }
}

TEST(DriverStamps, KeepTheSpacingOfMessagesThatAreReadLateOnADriftingClock) {
  for (const double drift : {-5e-5, 0.0, 5e-5}) {
    Random random(3);
    DriverStamps stamps;
    for (int i = 0; i < 20'000; ++i) {
      const double true_seconds = 10 + i * 0.02;
      const double late_seconds = i % 5 == 4 ? 0 : between(random, 0, 0.015);
      const double seconds = stamps.next(0.02 * (1 + drift), true_seconds + late_seconds);
      ASSERT_NEAR(seconds, true_seconds, i < 4 ? 0.015 : 0.00002) << i;
    }
  }
}

TEST(PortNames, LikeDevicesGoByTheirSocketsWhateverOrderTheyComeIn) {
  PortNames names;
  using Seen = std::vector<SeenPort>;
  EXPECT_THAT(names.name(Seen{{"Keys", "20:0", "right"}, {"Keys", "24:0", "left"}}),
              ElementsAre("Keys #2", "Keys"));
  names.name({});
  EXPECT_THAT(names.name(Seen{{"Keys", "24:0", "right"}}), ElementsAre("Keys #2"));
  EXPECT_THAT(names.name(Seen{{"Keys", "20:0", "hub"}, {"Keys", "24:0", "right"}}),
              ElementsAre("Keys", "Keys #2"));
}

TEST(Outputs, ACardsNameFromOlderSettingsPicksItsDefaultSink) {
  const std::vector<OutputNames> outputs{
      {"Built-in Audio HDMI", {"hdmi", "Built-in Audio"}},
      {"Built-in Audio Speaker", {"spk", "Built-in Audio"}, true}};
  EXPECT_EQ(find_output(outputs, "Built-in Audio"), 1);
  EXPECT_EQ(find_output(outputs, ""), 1);
  EXPECT_EQ(find_output(outputs, "hdmi"), 0);
  EXPECT_EQ(find_output(outputs, "usb"), std::nullopt);
}

/// Plays for 30 s at a speed that depends on the time, with a dropout every so often.
std::optional<BufferGrowth::Advice> first_advice(unsigned buffer_frames, bool chosen,
                                                 int looks_per_dropout, double (*speed)(double)) {
  BufferGrowth::Counts counts;
  BufferGrowth growth({"alsa", "", 48'000, buffer_frames}, chosen, counts);
  for (int look = 1; look < 600; ++look) {
    counts.now_seconds += 0.05;
    counts.frames += static_cast<std::uint64_t>(2400 * speed(counts.now_seconds));
    counts.dropouts += look % looks_per_dropout == 0 ? 5 : 0;
    if (const auto advice = growth.advise(counts)) return advice;
  }
  return std::nullopt;
}

TEST(BufferGrowth, DoublesAfterRepeatedDropoutsUnlessTheBufferWasChosenOrIsLarge) {
  const auto even = [](double) { return 1.0; };
  EXPECT_EQ(first_advice(256, false, 40, even).value().buffer_frames, 512);
  EXPECT_FALSE(first_advice(256, false, 140, even)) << "one every seven seconds";
  EXPECT_FALSE(first_advice(256, true, 40, even));
  EXPECT_FALSE(first_advice(2048, false, 40, even));
}

TEST(BufferGrowth, MendsASlowSongEvenIfTheBufferWasChosenButNotAStall) {
  EXPECT_EQ(first_advice(256, true, 999, [](double) { return 0.5; }).value().buffer_frames, 512);
  EXPECT_EQ(first_advice(256, true, 999, [](double) { return 0.25; }).value().buffer_frames, 1024);
  EXPECT_FALSE(first_advice(
      256, false, 999, [](double seconds) { return std::fmod(seconds, 2.9) < 0.45 ? 0.0 : 1.0; }));
}

/// Looks every 10 ms. Returns how long it takes to give up.
double seconds_waited(CallbackWait& wait, double from_seconds) {
  int looks = 0;
  while (!wait.is_over(from_seconds + 0.01 * looks)) ++looks;
  return 0.01 * looks;
}

TEST(CallbackWait, IsLongOnlyWhileAServerCarriesTheMidiToo) {
  CallbackWait wait;
  EXPECT_EQ(seconds_waited(wait, 1), 0) << "there has been no stream";
  wait.note_buffer(10, /*carries_midi=*/false);
  EXPECT_NEAR(seconds_waited(wait, 10), 0.25, 0.02);
  wait.note_buffer(20, /*carries_midi=*/true);
  EXPECT_NEAR(seconds_waited(wait, 20), 3, 0.02);
  wait.note_buffer(30, /*carries_midi=*/true);
  wait.note_stream_ended();
  EXPECT_NEAR(seconds_waited(wait, 30), 0.25, 0.02);
}

TEST(CallbackWait, DoesNotBlameTheStreamForAPauseOfTheWholeProgram) {
  CallbackWait wait;
  wait.note_buffer(10, /*carries_midi=*/false);
  EXPECT_FALSE(wait.is_over(10));
  EXPECT_NEAR(seconds_waited(wait, 70), 0.2, 0.02);
}

}  // namespace
}  // namespace hexdrum::test
