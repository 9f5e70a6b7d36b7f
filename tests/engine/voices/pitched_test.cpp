
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Spectrum held_pm(const std::string& keys, int note = 45) {
  return {
      rendered(track_song("voice='pm';sustain=1;note=" + std::to_string(note) + ";" + keys, "r1 0"),
               Beats(4)),
      0.8, 1.8};
}

double harmonic_db(const Spectrum& spectrum, int number) {
  return spectrum.band_db(110 * number - 5, 110 * number + 5) - spectrum.band_db(105, 115);
}

TEST(Pm, IsAPureSineWithoutFeedback) {
  const Spectrum plain = held_pm("index=0;feedback=0");
  EXPECT_LT(std::max(harmonic_db(plain, 2), harmonic_db(plain, 3)), -90);
}

TEST(Pm, MorphsFromSquareToSawWithoutHissOrDc) {
  const Spectrum square = held_pm("index=0;feedback=0.25;shape=0");
  const Spectrum halfway = held_pm("index=0;feedback=0.25;shape=0.5");
  const Spectrum saw = held_pm("index=0;feedback=0.25;shape=1");
  EXPECT_LT(harmonic_db(square, 2), -60);
  EXPECT_NEAR(harmonic_db(square, 3), -13, 1.5);
  EXPECT_NEAR(harmonic_db(saw, 2), -7, 1.5);
  EXPECT_NEAR(harmonic_db(saw, 3), -11, 1.5);
  EXPECT_THAT(harmonic_db(halfway, 2), within(-25.0, harmonic_db(saw, 2) - 1));
  for (const Spectrum* spectrum : {&square, &saw}) {
    EXPECT_LT(std::max(spectrum->band_db(15'000, 24'000), spectrum->band_db(0, 5)) -
                  spectrum->band_db(105, 115),
              -45);
  }
}

TEST(Pm, DoesNotAliasAtAnyPitchWithFullFeedback) {
  for (int note = 33; note <= 117; note += 12) {
    for (const char* shape : {"0", "1"}) {
      const Spectrum spectrum = held_pm(std::string("index=0;feedback=0.3;shape=") + shape, note);
      EXPECT_LT(spectrum.inharmonic_db(note_to_hz(static_cast<float>(note)), 6), -50) << note;
    }
  }
}

TEST(Pm, TheModulatorAddsSidebandsThatFade) {
  EXPECT_GT(harmonic_db(held_pm("feedback=0;index=2;ratio=3;fade=30"), 4), -6);
  EXPECT_LT(harmonic_db(held_pm("feedback=0;index=2;ratio=3;fade=0.3"), 4), -60);
}

TEST(Pm, HoldsItsSustainWhileTheStepLasts) {
  const Sound sound = rendered(
      track_song("voice='pm';sustain=0.5;decay=0.2;feedback=0;index=0", "r2 0."), Beats(4));
  EXPECT_NEAR(sound.peak(0.9, 1) / sound.peak(), 0.5, 0.05);
  EXPECT_NEAR(20 * std::log10(sound.peak(1.2, 1.21) / sound.peak(0.9, 1)), -60, 3);
}

TEST(Pad, SwellsInTuneAndIsSentToTheShimmerByDefault) {
  const Sound dry =
      rendered(track_song("voice='shimmer';note=57;shimmer=0;decay=0.3", "r1 0"), Beats(4));
  EXPECT_LT(dry.peak(0, 0.01), dry.peak() / 4);
  EXPECT_NEAR(Spectrum(dry).strongest_hz(), 220, 2.5);
  EXPECT_NE(dry.left, dry.right);
  EXPECT_GT(rendered(track_song("voice='shimmer';decay=0.3", "r1 0"), Beats(4)).peak(3), 0.005);
}

}  // namespace
}  // namespace hexdrum::test
