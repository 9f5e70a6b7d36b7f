
#include "engine/dsp/kernels.hpp"
#include "engine/effects/pitch_shifter.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Sound shimmered(const std::string& bus, double rate_hz = 48'000) {
  return rendered(
      track_song("voice='pm';note=57;level=0.3;decay=0.5;sustain=0;feedback=0;index=0;shimmer=1",
                 "r1 0", "[shimmer];" + bus),
      Beats(4), rate_hz);
}

double octave_db(const Sound& sound) {
  const Spectrum spectrum(sound, 1.5, 3.5);
  return spectrum.band_db(425, 455) - spectrum.band_db(212, 228);
}

TEST(Shimmer, GrowsAnOctaveOnlyThroughItsFeedback) {
  EXPECT_LT(octave_db(shimmered("feedback=0")), -25);
  for (const double rate_hz : {44'100.0, 48'000.0, 96'000.0})
    EXPECT_GT(octave_db(shimmered("feedback=0.45", rate_hz)), -10);
}

TEST(Shimmer, FallsSixtyDecibelsInItsDecay) {
  const Sound sound = rendered(
      track_song("voice='snare';shimmer=1;tone=1000", "r1 f", "[shimmer];feedback=0;decay=3"),
      Beats(1));
  EXPECT_NEAR(sound.energy_db(0.8, 1.3) - sound.energy_db(2.3, 2.8), 30, 4);
}

TEST(Shimmer, HasADenseWideTail) {
  const Sound sound =
      rendered(track_song("voice='hihat';decay=0.005;shimmer=1;tone=3000", "r1 f"), Beats(1));
  // Gaussian noise has a crest of about 12 dB over this long, and separate echoes far more.
  const double crest_db =
      20 * std::log10(sound.peak(0.5, 0.6)) - (sound.energy_db(0.5, 0.6) + 10 + 3);
  EXPECT_LT(crest_db, 14);
  double alike = 0;
  double power = 0;
  for (std::size_t i = 24'000; i < 48'000; ++i) {
    alike += sound.left[i] * sound.right[i];
    power += sound.left[i] * sound.left[i];
  }
  EXPECT_LT(std::abs(alike / power), 0.2);
}

TEST(Shimmer, HasEarlyReflectionsAfterItsPredelay) {
  for (const double rate_hz : {44'100.0, 96'000.0}) {
    const Sound sound = rendered(track_song("voice='hihat';decay=0.005;shimmer=1", "r1 f",
                                            "[shimmer];predelay=0.05;decay=0.4;feedback=0"),
                                 Beats(1), rate_hz);
    EXPECT_EQ(sound.peak(0.02, 0.055), 0);
    EXPECT_THAT(sound.energy_db(0.055, 0.09) - sound.energy_db(0.055), within(-14.0, -4.0));
  }
}

TEST(Shimmer, StaysBoundedAtItsWildestAndARenderStillEnds) {
  for (const char* pitch : {"0", "-12"}) {
    const Sound sound = rendered(
        track_song("voice='shimmer';level=1", "047c",
                   std::string("[master];level=0.05;[shimmer];level=1;feedback=1;decay=30;pitch=") +
                       pitch),
        Beats(8));
    EXPECT_LT(sound.peak(), 0.9) << "before the limiter had to act";
    EXPECT_LT(sound.seconds(), 50);
  }
}

TEST(PitchShifter, GivesAPureOctaveWithoutWarble) {
  for (const float hz : {110.0F, 333.0F, 1234.0F}) {
    PitchShifter shifter({48'000});
    Sound sound;
    for (int block = 0; block < 2400; ++block) {
      const auto first = static_cast<float>(std::fmod(block * 32.0 * hz / 48'000, 1));
      const Block output = shifter(sine(frame_numbers * (hz / 48'000) + first));
      sound.left.insert(sound.left.end(), output.begin(), output.end());
    }
    sound.right = sound.left;
    const Spectrum spectrum(sound, 0.5, 1.5);
    EXPECT_NEAR(spectrum.strongest_hz(), 2 * hz, 1);
    EXPECT_LT(spectrum.inharmonic_db(2 * hz, 5), -45);
    EXPECT_NEAR(sound.peak(0.5), 1, 0.12);
  }
}

}  // namespace
}  // namespace hexdrum::test
