#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// One note that is held for two seconds.
Sound note(const std::string& keys) {
  return rendered(track_song("value='level';" + keys, "r1 f"), Beats(4));
}

double level_db(const Sound& sound, double seconds) {
  return 20 * std::log10(sound.peak(seconds, seconds + 0.02) / sound.peak());
}

TEST(Hold, TurnsADrumsFallIntoAStraightLineAndThenAGate) {
  const std::string kick = "voice='kick';decay=1;click=0;warmth=0;hold=";
  EXPECT_NEAR(level_db(note(kick + "0"), 0.5), -30, 1.5);
  EXPECT_NEAR(level_db(note(kick + "0.5"), 0.5), -6, 1);
  EXPECT_NEAR(level_db(note(kick + "1"), 0.95), 0, 1);
  EXPECT_LT(note(kick + "1").peak(1.01), 1e-4);
}

TEST(Clap, HasOneBurstForEachHandAndATailAfterTheLast) {
  const std::string dry = "voice='clap';spread=0.04;tone=3000;hands=";
  const Sound three = note(dry + "3;room=0");
  for (const double start : {0.044, 0.078})
    EXPECT_GT(three.energy_db(start, start + 0.01),
              three.energy_db(start - 0.011, start - 0.001) + 10);
  EXPECT_LT(three.energy_db(0.12), note(dry + "4;room=0").energy_db(0.12) - 15);
  const Sound roomy = note(dry + "3;room=1");
  EXPECT_NEAR(roomy.energy_db(0, 0.07), three.energy_db(0, 0.07), 0.1);
  EXPECT_GT(roomy.energy_db(0.15), three.energy_db(0.15) + 20);
}

TEST(Tom, FallsToItsPitchAndHasASecondModeAtItsRatio) {
  const Sound sound = note("voice='tom';decay=2;punch=12;ring=1;ratio=2.5;warmth=0");
  EXPECT_GT(Spectrum(sound, 0, 0.03).strongest_hz(), 150);
  const Spectrum settled(sound, 0.3, 0.7);
  EXPECT_NEAR(settled.strongest_hz(), 110, 1);
  EXPECT_GT(settled.band_db(265, 285), settled.band_db(180, 260) + 20);
}

TEST(Bell, GoesFromTwoSquaresToTheModesOfABar) {
  const Spectrum cowbell(note("voice='bell';tune=-3;ratio=1.5"), 0, 0.3);
  EXPECT_NEAR(cowbell.strongest_hz(), 660, 2);
  EXPECT_GT(cowbell.band_db(425, 455), cowbell.band_db(500, 600) + 20);
  const Spectrum bar(note("voice='bell';tune=-3;chime=1;decay=3"), 0, 0.3);
  EXPECT_NEAR(bar.strongest_hz(), 440, 2);
  EXPECT_GT(bar.band_db(1200, 1230), bar.band_db(600, 1100) + 30);
}

TEST(SweptNoise, SweepsItsBandFromStartToEndAtAnEvenLevel) {
  const Sound sound = note("voice='noise';sustain=1;start=8000;end=500;sweep=1;q=12");
  EXPECT_THAT(Spectrum(sound, 0, 0.1).strongest_hz(), within(6200.0, 8200.0));
  EXPECT_THAT(Spectrum(sound, 0.45, 0.55).strongest_hz(), within(1700.0, 2300.0));
  EXPECT_THAT(Spectrum(sound, 1.2, 1.9).strongest_hz(), within(460.0, 540.0));
  EXPECT_NEAR(sound.energy_db(0, 0.5), sound.energy_db(1.4, 1.9), 2);
}

TEST(SweptNoise, LeapsWithinAnOctaveOfItsSweep) {
  const Sound sound = note("voice='noise';sustain=1;start=2000;end=2000;q=60;jumps=4");
  std::array<double, 8> centres_hz{};
  for (double from = 0; double& hz : centres_hz) {
    hz = Spectrum(sound, from, from + 0.25).strongest_hz();
    from += 0.25;
  }
  EXPECT_THAT(centres_hz, testing::Each(within(950.0, 4100.0)));
  EXPECT_GT(std::ranges::max(centres_hz), 1.5 * std::ranges::min(centres_hz));
}

const std::string plain_synth = "voice='synth';sustain=1;detune=0;punch=0;";

TEST(Synth, IsInTuneAndGoesFromASawToASquare) {
  const std::string open = plain_synth + "note=57;cutoff=18000;emphasis=0;pulse=";
  const Spectrum saw(note(open + "0"), 0.5, 1.5);
  EXPECT_NEAR(saw.strongest_hz(), 220, 0.5);
  EXPECT_NEAR(saw.band_db(430, 450) - saw.band_db(210, 230), -6, 0.5);
  const Spectrum square(note(open + "1"), 0.5, 1.5);
  EXPECT_LT(square.band_db(430, 450) - square.band_db(210, 230), -50);
}

TEST(Synth, KeepsAliasingLowOnAHighNote) {
  const Sound sound = note(plain_synth + "note=93;cutoff=8000;pulse=1;width=0.3");
  EXPECT_LT(Spectrum(sound, 0.5, 1.5).inharmonic_db(1760, 20), -45);
}

TEST(Synth, ResonatesAtItsCutoffAndFallsFourPolesAboveIt) {
  const Spectrum sound(note(plain_synth + "note=45;cutoff=880;emphasis=1"), 0.5, 1.5);
  EXPECT_NEAR(sound.strongest_hz(), 880, 1);
  // The saw gives another 6 dB.
  EXPECT_NEAR(sound.band_db(3500, 3540) - sound.band_db(7020, 7060), 31, 2);
}

TEST(Synth, ClosesItsFilterOverItsSweep) {
  const Sound sound = note("voice='synth';detune=0;cutoff=200;punch=48;sweep=1");
  EXPECT_GT(Spectrum(sound, 0, 0.1).band_db(1000, 20'000),
            Spectrum(sound, 1, 1.1).band_db(1000, 20'000) + 30);
}

TEST(Vowel, MovesItsFormantsAndNotItsPitch) {
  const std::string steady = "voice='vowel';note=45;vibrato=0;breath=0;vowel=";
  const Spectrum ah(note(steady + "2"), 0.5, 1.5);
  const Spectrum ee(note(steady + "4"), 0.5, 1.5);
  EXPECT_THAT(ah.strongest_hz(), within(650.0, 780.0));
  EXPECT_THAT(ee.strongest_hz(), within(210.0, 340.0));
  EXPECT_GT(ee.band_db(2100, 2300), ah.band_db(2100, 2300) + 6);
  for (const Spectrum* sung : {&ah, &ee}) EXPECT_LT(sung->inharmonic_db(110, 10), -35);
}

TEST(Vowel, IsAboutAsLoudOnAnyVowelAndNote) {
  for (const std::string pitch : {"40", "60", "79"}) {
    for (const char* vowel : {"0", "2", "4"}) {
      const Sound sound = note("voice='vowel';note=" + pitch + ";vowel=" + vowel);
      EXPECT_THAT(sound.energy_db(0.5, 1.5), within(-25.0, -14.0)) << pitch << " " << vowel;
    }
  }
}

TEST(KitVoices, FollowAGlideWithoutAClick) {
  for (const char* name : {"tom", "bell", "synth", "vowel"}) {
    const VoiceKind& kind = *find_voice(name);
    const Knobs knobs = to_knobs(initial_settings(kind.parameters));
    const auto largest_step = [&](float semitones_per_block) {
      Strike strike{.pitch = kind.pitched ? 48.0F : 0.0F};
      const auto voice = kind.make();
      voice->tune(knobs, strike);
      voice->start(strike);
      Sound sound;
      StereoBlock block{};
      for (int i = 0; i < 300 && render_alone(*voice, block); ++i) {
        sound.left.insert(sound.left.end(), block.left.begin(), block.left.end());
        if (i < 150) continue;
        strike.pitch -= semitones_per_block;
        voice->tune(knobs, strike);
      }
      return sound.largest_step(0.1);
    };
    EXPECT_LT(largest_step(0.05F), 1.5F * largest_step(0)) << name;
  }
}

}  // namespace
}  // namespace hexdrum::test
