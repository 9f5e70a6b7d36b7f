
#include <numeric>

#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string sine = "voice='pm';note=69;sustain=1;feedback=0;index=0;decay=0.02";

Sound held(const std::string& keys, const std::string& top = "", const std::string& more = "") {
  return rendered(track_song(keys, "r1 0", top, more), Beats(4));
}

TEST(Drive, AddsHarmonicsAndLittleAliasingAtAboutTheSameLevel) {
  const Sound driven = held(sine + ";drive=1");
  const Spectrum spectrum(driven, 0.5, 1.5);
  EXPECT_GT(spectrum.band_db(1300, 1340) - spectrum.band_db(420, 460), -13);
  EXPECT_LT(spectrum.inharmonic_db(440, 6), -55);
  EXPECT_NEAR(driven.energy_db(), held(sine).energy_db(), 3);
}

TEST(Drive, LeavesALopsidedWaveCentred) {
  const std::vector<float> samples =
      held("voice='synth';pulse=1;width=0.15;detune=0;sustain=1;drive=0.8").middle(0.3, 1.3);
  EXPECT_NEAR(std::accumulate(samples.begin(), samples.end(), 0.0) / 48'000, 0, 0.001);
}

TEST(Sweep, IsALowPassToTheLeftAndAHighPassToTheRightOnATrackAndOnTheMaster) {
  const std::string snare = "voice='snare';value='pitch'";
  const double open_hz = Spectrum(held(snare)).centroid_hz();
  EXPECT_LT(Spectrum(held(snare + ";filter=-0.7")).centroid_hz(), open_hz / 4);
  EXPECT_GT(Spectrum(held(snare + ";filter=0.7")).centroid_hz(), open_hz * 2);
  EXPECT_LT(Spectrum(held(snare, "[master];filter=-0.7")).centroid_hz(), open_hz / 4);
}

TEST(Sweep, PassesThroughTheMiddleWithoutAClick) {
  EXPECT_LT(held(sine + ";mod='sine filter 1';depth=0.3").largest_step(0.1, 1.9),
            1.3 * held(sine).largest_step(0.1, 1.9));
}

TEST(Glide, SlidesFromTheLastNoteInItsTime) {
  const Sound sound = rendered(track_song(sine + ";glide=0.4", "r2 0c"), Beats(4));
  EXPECT_NEAR(Spectrum(sound, 0.1, 0.9).strongest_hz(), 440, 2);
  EXPECT_NEAR(Spectrum(sound, 1.17, 1.23).strongest_hz(), 622, 15);
  EXPECT_NEAR(Spectrum(sound, 1.42, 1.9).strongest_hz(), 880, 2);
}

TEST(Vary, ChangesEachHitByTheSeed) {
  const auto centres = [](const std::string& keys, const std::string& top) {
    const Sound sound =
        rendered(track_song("voice='impulse';decay=0.1;" + keys, "r4 f", top), Beats(2));
    return std::pair(Spectrum(sound, 0, 0.1).strongest_hz(),
                     Spectrum(sound, 0.5, 0.6).strongest_hz());
  };
  EXPECT_EQ(centres("", "").first, centres("", "").second);
  EXPECT_NE(centres("vary=1", "").first, centres("vary=1", "").second);
  EXPECT_EQ(centres("vary=1", ""), centres("vary=1", ""));
  EXPECT_NE(centres("vary=1", ""), centres("vary=1", "seed=5"));
}

TEST(Modulator, MovesLevelInTimeWithEachShapeAndNoClicks) {
  const float full = held(sine + ";level=1").peak(0.1);
  const auto level_at = [&](const Sound& sound, double beat) {
    return sound.peak(beat / 2 - 0.005, beat / 2 + 0.005) / full;
  };
  for (const auto& [shape, early, late] :
       {std::tuple("sine", 1.0, 0.0), {"square", 1, 0}, {"ramp", 0.25, 0.75}}) {
    const Sound sound = held(sine + ";level=0.5;depth=0.5;mod='" + shape + " level 2'");
    EXPECT_NEAR(level_at(sound, 2.5), early, 0.03) << shape;
    EXPECT_NEAR(level_at(sound, 3.5), late, 0.03) << shape;
    EXPECT_LT(sound.largest_step(0.1), 1.1 * held(sine + ";level=1").largest_step(0.1)) << shape;
  }
  const Sound random = held(sine + ";level=0.5;depth=0.5;mod='random level 1'");
  EXPECT_NEAR(level_at(random, 1.2), level_at(random, 1.8), 0.01);
  EXPECT_GT(std::abs(level_at(random, 1.5) - level_at(random, 2.5)), 0.02);
}

TEST(Modulator, MovesAVoicesOwnKnobAndSaysWhatIsWrongWithIt) {
  const Sound sound = held(sine + ";mod='square feedback 4';depth=0.8");
  EXPECT_GT(Spectrum(sound, 0.2, 0.8).centroid_hz(), Spectrum(sound, 1.2, 1.8).centroid_hz() + 100);
  EXPECT_THAT(error_in("[track.a]\nvoice='pm'\nmod='sine filtr 4'"),
              AllOf(StartsWith("song:3:11: "), HasSubstr("\"filter\"")));
}

TEST(Ducking, PressesTracksAndBusesDownAtEachHitOfTheDucker) {
  const std::string ducker = "k='r2 .f';[track.k];voice='kick';level=0;ducker=true";
  const Sound track = held(sine + ";duck=0.8", "", ducker);
  EXPECT_NEAR(track.peak(1.005, 1.015) / track.peak(0.5, 0.9), 0.2, 0.02);
  EXPECT_NEAR(track.peak(1.3, 1.4) / track.peak(0.5, 0.9), 1, 0.01);
  for (const std::string bus : {"shimmer", "delay"}) {
    const std::string send = ";" + bus + "=1";
    const std::string table = "[" + bus + "];duck=";
    const auto tail = [&](const char* duck) {
      return rendered(track_song(blip + send, "ffff ffff", table + duck,
                                 "k='r4 ..f.';[track.k];voice='kick';level=0;ducker=true"),
                      Beats(3));
    };
    const Sound dry = rendered(track_song(blip, "ffff ffff"), Beats(3));
    const auto wet_peak = [&](const Sound& sound) {
      float largest = 0;
      for (std::size_t i = 48'250; i < 48'700; ++i)
        largest = std::max(largest, std::abs(sound.left[i] - dry.left[i]));
      return largest;
    };
    EXPECT_LT(wet_peak(tail("1")), wet_peak(tail("0")) / 10) << bus;
  }
}

TEST(NoteLength, CutsADrumOff) {
  const Sound sound =
      rendered(track_song("voice='kick';decay=3;length='1 step'", "r8 f..."), Beats(2));
  EXPECT_GT(sound.peak(0.22, 0.25), 0.1);
  EXPECT_EQ(sound.peak(0.26), 0);
}

TEST(Compressor, NarrowsTheGapBetweenLoudAndSoft) {
  const auto gap_db = [](const std::string& squash) {
    const Sound sound = rendered(
        track_song(sine + ";value='level'", "r2 f3", "[master];squash=" + squash), Beats(4));
    return sound.energy_db(0.7, 0.9) - sound.energy_db(1.7, 1.9);
  };
  EXPECT_NEAR(gap_db("0"), 14, 0.1);
  EXPECT_LT(gap_db("1"), 7);
}

}  // namespace
}  // namespace hexdrum::test
