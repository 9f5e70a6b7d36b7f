
#include "engine/effects/delay_bus.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Delay, EchoesInTimeFromSideToSide) {
  const Sound sound = rendered(
      track_song(blip + ";delay=1", "r1 f", "tempo=100;[delay];time=3;width=1;feedback=0.5"),
      Beats(1));
  const auto side_peak = [](const std::vector<float>& side, double seconds) {
    return std::ranges::max(
        std::span(side).subspan(static_cast<std::size_t>(seconds * 48'000), 480));
  };
  EXPECT_NEAR(sound.onsets().at(1) - sound.onsets().at(0), 0.45 * 48'000, 5);
  EXPECT_LT(side_peak(sound.right, 0.45), 1e-4);
  EXPECT_LT(side_peak(sound.left, 0.9), 1e-4);
  EXPECT_NEAR(side_peak(sound.right, 0.9) / side_peak(sound.left, 0.45), 0.5, 0.06);
}

TEST(Delay, AnswersATrackOnItsOwnSide) {
  const auto echoed = [](const std::string& pan) {
    return rendered(track_song(blip + ";delay=1;pan=" + pan, "r1 f"), Beats(1));
  };
  for (const std::string pan : {"0.2", "1"}) {
    Sound mirrored = echoed(pan);
    std::swap(mirrored.left, mirrored.right);
    EXPECT_TRUE(mirrored.left == echoed("-" + pan).left) << pan;
    EXPECT_GT(std::ranges::max(std::span(mirrored.left).subspan(12'000)),
              2 * std::ranges::max(std::span(mirrored.right).subspan(12'000)));
  }
}

TEST(Delay, AndTheShimmerAddNoAliasToALoudHighTone) {
  for (const std::string bus : {"delay", "shimmer"}) {
    const Sound sound = rendered(
        track_song("voice='pm';note=125;level=1;sustain=1;feedback=0;index=0;" + bus + "=1", "r1 0",
                   "[master];level=0.2;[delay];tone=20000;[shimmer];feedback=0;decay=0.3"),
        Beats(4));
    const Spectrum spectrum(sound, 0.8, 1.1);
    EXPECT_LT(spectrum.band_db(13'000, 24'000) - spectrum.band_db(0, 24'000), -65) << bus;
  }
}

TEST(Delay, KeepsStillUnderATempoThatTrembles) {
  const auto echoes = [](double tremble_bpm) {
    Random random(15);
    DelayBus bus({48'000}, initial_settings(DelayBus::parameters()));
    std::vector<float> samples;
    StereoBlock output{};
    for (std::uint32_t block = 0; block < 1500; ++block) {
      bus.process({white_noise(block * 32) * 0.1F, {}},
                  120 + (block > 0 ? between(random, -tremble_bpm, tremble_bpm) : 0), {}, output);
      samples.insert(samples.end(), output.left.begin(), output.left.end());
    }
    return samples;
  };
  EXPECT_TRUE(echoes(0.2) == echoes(0));
}

TEST(Delay, StaysBoundedWithFullFeedback) {
  EXPECT_LT(rendered(track_song("voice='snare';delay=1", "f",
                                "[master];level=0.2;[delay];feedback=1;time=1;level=1"),
                     Beats(16))
                .peak(),
            0.9);
}

TEST(Shimmer, HoldsItsTailWhileFrozenAndLetsNothingIn) {
  Stage stage(
      track_song("voice='shimmer';decay=0.2", "r4 0... .... ..c. ....", "[shimmer];decay=1"));
  stage.run(0.6);
  stage.remote.perform(action::SetFreeze{true});
  stage.run(7);
  EXPECT_NEAR(stage.sound.energy_db(6.6, 7.6), stage.sound.energy_db(1.5, 2.5), 2);
  stage.remote.perform(action::Stop{});
  stage.remote.perform(action::SetFreeze{false});
  stage.run(3);
  EXPECT_LT(stage.sound.peak(10), 1e-3);
}

}  // namespace
}  // namespace hexdrum::test
