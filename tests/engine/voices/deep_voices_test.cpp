#include <cmath>
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Sound struck(const std::string& keys, const std::string& line = "r1 f") {
  return rendered(track_song(keys, line), Beats(4));
}

TEST(Drum, ItsToneFallsToItsPitchAndItsNoiseHasItsOwnLength) {
  const Sound tone = struck("voice='drum';tune=12;punch=24;sweep=0.3;decay=2;noise=0;index=0");
  EXPECT_GT(Spectrum(tone, 0, 0.04).strongest_hz(), 400);
  EXPECT_NEAR(Spectrum(tone, 0.4, 1).strongest_hz(), 220, 1.5);
  const Sound both = struck("voice='drum';decay=0.05;noise=0.5;tone=5000;q=4;tail=2");
  EXPECT_NEAR(Spectrum(both, 0.2, 0.8).centroid_hz(), 5000, 600);
  const std::string fm = "voice='drum';tune=12;punch=0;decay=8;noise=0;index=3;ratio=";
  EXPECT_GT(Spectrum(struck(fm + "1.41"), 0.1, 1).inharmonic_db(220, 8), -6);
}

TEST(Drum, ItsFmDoesNotAliasOnAHighNote) {
  const Sound sound = struck("voice='drum';tune=48;punch=0;decay=8;noise=0;index=8;ratio=2");
  EXPECT_LT(Spectrum(sound, 0.1, 1).inharmonic_db(1760, 10, 16'000), -55);
}

TEST(Cymbal, HasTheBodyOfARealOneAndACrashSwells) {
  const Spectrum ride(struck("voice='cymbal'"));
  EXPECT_THAT(ride.band_db(0, 3000) - ride.band_db(0, 24'000), within(-7.0, -3.0));
  const Sound crash = struck("voice='cymbal';wash=1;ping=0;body=0");
  EXPECT_GT(crash.energy_db(0.04, 0.05), crash.energy_db(0, 0.01) + 6);
}

TEST(String, IsInTuneAcrossTheKeyboardPluckedOrStruck) {
  for (const char* stroke : {"hammer=0;stiffness=0", "hammer=1;stiffness=0.6"}) {
    for (int note = 21; note <= 108; note += 29) {
      const Sound sound = struck("voice='string';decay=30;damping=1;tone=200;place=0.5;note=" +
                                     std::to_string(note) + ";" + stroke,
                                 "r1 0");
      const Spectrum spectrum(sound, 0.3, 1.9);
      const double hz = 440 * std::exp2((note - 69) / 12.0);
      EXPECT_NEAR(spectrum.strongest_hz(), hz, std::max(0.5, 0.0005 * hz)) << note << " " << stroke;
    }
  }
}

TEST(String, DarkensAsItRingsAndIsStoppedByItsDamper) {
  const Sound free = struck("voice='string';damper=0", "r4 0...");
  EXPECT_LT(Spectrum(free, 0.8, 1).centroid_hz(), 0.8 * Spectrum(free, 0, 0.2).centroid_hz());
  EXPECT_LT(struck("voice='string';damper=1", "r4 0...").peak(0.6), free.peak(0.6) / 100);
}

const std::string held_synth = "voice='synth';sustain=1;punch=0;";

TEST(Synth, ItsCutoffCanFollowTheKey) {
  const auto brightness = [](const std::string& keys) {
    return Spectrum(struck(held_synth + "detune=0;cutoff=1500;" + keys, "r1 0"), 0.2, 1.8)
        .centroid_hz();
  };
  EXPECT_NEAR(brightness("follow=1;note=72") / brightness("follow=1;note=48"), 4, 0.3);
  EXPECT_LT(brightness("note=72") / brightness("note=48"), 3);
}

TEST(Synth, ItsSubIsAnOctaveDown) {
  const Spectrum spectrum(struck(held_synth + "note=57;sub=1;detune=0", "r1 0"), 0.2, 1.8);
  EXPECT_NEAR(spectrum.band_db(105, 115), spectrum.band_db(215, 225), 3);
}

TEST(Synth, SpreadsToTheSidesAndIsTheSameInMono) {
  const Sound plain = struck(held_synth + "note=57;filter=-0.2", "r1 0");
  const Sound wide = struck(held_synth + "note=57;filter=-0.2;stereo=1", "r1 0");
  EXPECT_EQ(plain.left, plain.right);
  EXPECT_THAT(wide.middle(0, 2), testing::Pointwise(testing::FloatNear(1e-4F), plain.middle(0, 2)));
  Sound side = wide;
  for (std::size_t i = 0; i < side.left.size(); ++i)
    side.left[i] = side.right[i] = (wide.left[i] - wide.right[i]) / 2;
  EXPECT_GT(side.energy_db(), plain.energy_db() - 8);
}

}  // namespace
}  // namespace hexdrum::test
