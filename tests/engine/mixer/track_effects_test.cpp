
#include <numeric>

#include "engine/voices/registry.hpp"
#include "support/clicks.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string sine = "voice='pm';note=69;sustain=1;feedback=0;index=0;decay=0.02";

const std::string bass = "voice='pm';note=33;sustain=1;feedback=0;index=0";

Sound held(const std::string& keys, const std::string& top = "", const std::string& more = "") {
  return rendered(track_song(keys, "r1 0", top, more), Beats(4));
}

TEST(Drive, AddsHarmonicsAndLittleAliasingAtAboutTheSameLevel) {
  const Sound driven = held(sine + ";drive=1");
  const Spectrum spectrum(driven, 0.5, 1.5);
  EXPECT_GT(spectrum.band_db(1300, 1340) - spectrum.band_db(420, 460), -13);
  EXPECT_LT(spectrum.inharmonic_db(440, 6), -60);
  EXPECT_NEAR(driven.energy_db(), held(sine).energy_db(), 3);
}

TEST(Drive, AddsLittleAliasingToAHighNote) {
  for (const double rate_hz : {44'100.0, 48'000.0, 96'000.0}) {
    for (const int note : {93, 105}) {
      const Song song = track_song(
          "voice='pm';sustain=1;feedback=0;index=0;drive=1;note=" + std::to_string(note), "r2 0");
      EXPECT_LT(Spectrum(rendered(song, Beats(2), rate_hz), 0.3, 0.9)
                    .inharmonic_db(note_to_hz(static_cast<float>(note)), 12, 16'000),
                -60)
          << note << " " << rate_hz;
    }
  }
}

TEST(Drive, IsFlatToSixteenKilohertz) {
  const auto treble_db = [](const std::string& drive) {
    Song song = track_song("voice='sample';drive=" + drive, "r1 f");
    song.tracks.edit(0).sample.data = noise_sample(44'100);
    const Spectrum spectrum(rendered(song, Beats(1), 44'100));
    return spectrum.band_db(15'000, 16'000) - spectrum.band_db(1000, 2000);
  };
  for (const char* drive : {"0.1", "0.2", "1"}) EXPECT_NEAR(treble_db(drive), treble_db("0"), 0.5);
}

TEST(Drive, MakesANoteNeitherLateNorShort) {
  // So quiet that the curve is straight.
  const auto played = [](const std::string& drive) {
    Song song = track_song("voice='sample';tune=-12;start=0.9;drive=" + drive, "r4d7 .f.....");
    song.tracks.edit(0).sample.data = noise_sample(48'000);
    return rendered(song, Beats(1));
  };
  const Sound plain = played("0");
  Sound difference = played("0.2");
  const float gain = difference.peak() / plain.peak();
  for (std::size_t i = 0; i < plain.left.size(); ++i)
    difference.left[i] = difference.right[i] = difference.left[i] / gain - plain.left[i];
  EXPECT_LT(difference.peak(), 0.25 * plain.peak());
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

TEST(Sweep, IsThrownAcrossTheMiddleWithoutAClick) {
  for (const char* shape : {"ramp", "square", "random"})
    EXPECT_LT(click_db(held(bass + ";depth=0.5;mod='" + shape + " filter 1/2'"), 2000, 0.1, 1.9),
              -55)
        << shape;
}

TEST(Sweep, MovesOnEveryFrame) {
  const Spectrum spectrum(held(sine + ";filter=-0.6;depth=0.2;mod='sine filter 1/2'"), 0.25, 1.75);
  EXPECT_LT(spectrum.band_db(900, 24'000) - spectrum.band_db(0, 24'000), -85);
}

TEST(Sweep, RingsOnAfterItsVoiceHasEnded) {
  const Sound sound = held("voice='kick';value='pitch';hold=1;decay=0.05;click=0;filter=-1");
  EXPECT_LT(click_db(sound, 1000, 0.03), -70);
}

TEST(Glide, KeepsTheLevelAndThePhaseOfEveryPitchedVoice) {
  for (const VoiceKind* kind : voice_kinds()) {
    if (!kind->pitched) continue;
    const auto played = [&](const std::string& line) {
      return rendered(track_song("voice='" + std::string(kind->name) +
                                     "';note=57;sustain=1;attack=0.1;glide=0.1;shimmer=0" +
                                     (kind->name == "string" ? ";decay=30;damping=0" : ""),
                                 line),
                      Beats(2));
    };
    const Sound slid = played("r4 02");
    const Sound stayed = played("r2 0");
    EXPECT_NEAR(slid.energy_db(0.504, 0.524), stayed.energy_db(0.504, 0.524), 2.5) << kind->name;
  }
}

TEST(Glide, DoesNotClickOnABassThoughTheNextHitHasOtherLanes) {
  const Song song =
      track_song("voice='pm';note=33;sustain=0.5;feedback=0;index=0.5;glide=0.1", "r8 05", "",
                 "'t.level'='r8 f6a';'t.pan'='r8 0f';'t.filter'='r8 5a8';'t.ratio'='r8 57'");
  EXPECT_LT(click_db(rendered(song, Beats(4)), 600, 0.1, 1.9), -50);
}

TEST(Glide, TakesEachNoteOfAChordToTheNearestOfTheNext) {
  Stage stage(track_song(sine + ";glide=0.4;attack=0.2", "."), false);
  const auto press = [&](int semitones) {
    stage.remote.perform(action::Pad{stage.song.tracks[0].id, semitones});
  };
  press(0);
  press(12);
  stage.run(0.5);
  press(14);
  press(2);
  stage.run(0.3);
  EXPECT_NEAR(stage.sound.energy_db(0.505, 0.555), stage.sound.energy_db(0.45, 0.5), 0.5);
  const Spectrum halfway(stage.sound, 0.65, 0.75);
  for (const double hz : {466.2, 932.3})
    EXPECT_NEAR(halfway.band_db(hz - 40, hz + 40), halfway.band_db(0, 24'000) - 3, 0.5) << hz;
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

TEST(Modulator, LeavesNoGhostToneUnderAVoiceThatItRetunes) {
  const Spectrum spectrum(held("voice='synth';note=69;sustain=1;punch=0;detune=0;cutoff=1000;"
                               "emphasis=0.7;mod='sine cutoff 1/2'"),
                          0.25, 1.75);
  EXPECT_LT(spectrum.band_db(30, 100) - spectrum.band_db(0, 24'000), -75);
}

TEST(Ducking, DoesNotClickOnABassHoweverCloseTheHits) {
  for (const std::string line : {"...f", "r128 f.f.7........................"}) {
    const Sound sound =
        held(bass + ";duck=1", "", "k='" + line + "';[track.k];voice='kick';level=0;ducker=true");
    EXPECT_LT(click_db(sound, 500, 0.1, 1.9), -55) << line;
  }
}

TEST(Ducking, PressesTracksAndBusesDownAtEachHitOfTheDucker) {
  const std::string ducker = "k='r2 .f';[track.k];voice='kick';level=0;ducker=true";
  const Sound track = held(sine + ";duck=0.8", "", ducker);
  EXPECT_NEAR(track.peak(1.01, 1.02) / track.peak(0.5, 0.9), 0.2, 0.02);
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
      for (std::size_t i = 48'500; i < 48'950; ++i)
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

TEST(Compressor, LowersThePeaksAgainstTheRestAndGetsNoQuieterOnTheWay) {
  const auto beat = [](const std::string& squash) {
    return rendered(
        track_song("voice='kick'", "f...", "[master];level=0.25;squash=" + squash,
                   "s='....f...';h='c6a6';[track.s];voice='snare';[track.h];voice='hihat'"),
        Beats(6));
  };
  const auto crest_db = [](const Sound& sound) {
    return 20 * std::log10(sound.peak(1, 3)) - sound.energy_db(1, 3);
  };
  const Sound none = beat("0");
  const Sound half = beat("0.5");
  const Sound full = beat("1");
  EXPECT_LT(crest_db(half), crest_db(none) - 1);
  EXPECT_LT(crest_db(full), crest_db(half));
  EXPECT_GT(half.energy_db(), none.energy_db());
  EXPECT_GT(full.energy_db(), half.energy_db());
}

TEST(Compressor, DoesNotDistortASteadyBassNote) {
  const Spectrum spectrum(held(bass, "[master];squash=1"), 0.5, 1.5);
  EXPECT_LT(spectrum.band_db(80, 24'000) - spectrum.band_db(45, 65), -60);
}

}  // namespace
}  // namespace hexdrum::test
