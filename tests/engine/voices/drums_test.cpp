
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Sound hit(const std::string& keys) {
  return rendered(track_song(keys, "r1 f"), Beats(4));
}

/// How far the level has fallen by then.
double fall_db(const Sound& sound, double seconds) {
  return 20 * std::log10(sound.peak(seconds, seconds + 0.03) / sound.peak());
}

TEST(Kick, FallsFromAFewHundredHertzToFifty) {
  const Sound sound = hit("voice='kick'");
  EXPECT_GT(Spectrum(sound, 0, 0.012).strongest_hz(), 110);
  EXPECT_NEAR(Spectrum(sound, 0.1, 0.5).strongest_hz(), 50, 1);
  EXPECT_THAT(sound.energy_seconds(), within(0.15, 0.25));
  EXPECT_THAT(Spectrum(sound).centroid_hz(), within(55.0, 85.0));
}

TEST(Kick, FallsSixtyDecibelsInItsDecayHoweverSaturated) {
  for (const char* warmth : {"0", "1"})
    EXPECT_NEAR(fall_db(hit(std::string("voice='kick';decay=1;click=0;warmth=") + warmth), 1), -60,
                2.5);
}

TEST(Snare, HasTwoShellModesAndWiresThatOutlastThem) {
  const Spectrum shell(hit("voice='snare';snap=0;decay=1"), 0.03, 0.3);
  EXPECT_NEAR(shell.strongest_hz(), 180, 3);
  EXPECT_GT(shell.band_db(315, 345), shell.band_db(240, 270) + 20);
  const Sound sound = hit("voice='snare'");
  EXPECT_THAT(sound.energy_seconds(), within(0.04, 0.09));
  EXPECT_THAT(Spectrum(sound).centroid_hz(), within(700.0, 1800.0));
  EXPECT_GT(Spectrum(sound, 0.15, 0.25).centroid_hz(), 2500);
}

TEST(Hihat, IsBrightAndGoesFromClosedToOpenByItsDecay) {
  const Sound closed = hit("voice='hihat'");
  EXPECT_THAT(closed.energy_seconds(), within(0.015, 0.06));
  EXPECT_THAT(Spectrum(closed).centroid_hz(), within(9000.0, 12'500.0));
  EXPECT_LT(Spectrum(closed).band_db(0, 2000) - Spectrum(closed).band_db(0, 24'000), -30);
  EXPECT_THAT(hit("voice='hihat';decay=1.2").energy_seconds(), within(0.2, 0.35));
}

TEST(Impulse, RingsABandPassThatSweepsFromStartToEnd) {
  const Sound sound = hit("voice='impulse';rate=100;start=4000;end=200;q=20;decay=2");
  EXPECT_THAT(Spectrum(sound, 0, 0.1).strongest_hz(), within(3400.0, 4000.0));
  EXPECT_THAT(Spectrum(sound, 0.95, 1.05).strongest_hz(), within(790.0, 1010.0));
  EXPECT_LT(Spectrum(sound, 0, 0.5).inharmonic_db(100, 20), -10);
}

TEST(Impulse, GivesSinglePingsAtALowRate) {
  EXPECT_EQ(hit("voice='impulse';rate=4;decay=2;q=20").onsets().size(), 4);
}

}  // namespace
}  // namespace hexdrum::test
