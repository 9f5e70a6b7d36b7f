#include "support/clicks.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string falling_sine = "voice='pm';feedback=0;index=0;decay=2;sustain=0";
const std::string steady_sine = "voice='pm';feedback=0;index=0;decay=0.02;sustain=1";

Song tone_sampler(const std::string& line, const std::string& more = "") {
  Song song = track_song("voice='sample';value='pitch'", line, "", more);
  song.tracks.edit(0).sample.data = tone_sample(440, 48'000);
  return song;
}

TEST(Slide, ChangesThePitchWithNoNewAttack) {
  const std::string line = "keys r4 a2 e3 - -";
  const Sound struck = rendered(track_song(falling_sine, line), Beats(2));
  const Sound slid = rendered(track_song(falling_sine, line, "", "'t.slide'='r4 .1..'"), Beats(2));
  const Sound held = rendered(track_song(falling_sine, "keys r4 a2 - - -"), Beats(2));
  EXPECT_NEAR(Spectrum(slid, 0.6, 0.9).strongest_hz(), 164.8, 2);
  EXPECT_NEAR(slid.energy_db(0.5, 0.9), held.energy_db(0.5, 0.9), 0.5);
  EXPECT_GT(struck.energy_db(0.5, 0.9), slid.energy_db(0.5, 0.9) + 10);
  EXPECT_LT(click_db(slid, 1000, 0.4, 0.7), -60);
}

TEST(Slide, DoesNotOpenTheSynthsFilterAgain) {
  const auto brightness = [](const std::string& lane) {
    return Spectrum(rendered(track_song("voice='synth';sustain=1;cutoff=200;punch=48;sweep=0.4",
                                        "keys r4 a2 b2", "", lane),
                             Beats(2)),
                    0.5, 0.56)
        .centroid_hz();
  };
  EXPECT_LT(brightness("'t.slide'='r4 .1'"), 0.7 * brightness(""));
}

TEST(Slide, AfterSilenceIsAPlainNote) {
  const Sound sound =
      rendered(track_song(steady_sine, "keys r4 a2 . e3 .", "", "'t.slide'='1'"), Beats(4));
  EXPECT_NEAR(sound.peak(1.1, 1.4), sound.peak(0.1, 0.4), 0.01);
}

TEST(SampleKeyboard, PlaysChordsThatEndWithTheirSteps) {
  const Sound sound = rendered(tone_sampler("keys r4 [c4 g4] . . ."), Beats(2));
  const Spectrum chord(sound, 0.1, 0.4);
  EXPECT_NEAR(chord.band_db(430, 450), chord.band_db(650, 670), 1);
  EXPECT_EQ(sound.peak(0.55), 0);
}

TEST(SampleKeyboard, FollowsTheKeysOfItsChannel) {
  Stage stage(tone_sampler(""), false);
  stage.receive({MidiKind::note_on, 1, 72, 100});
  stage.run(0.3);
  stage.receive({MidiKind::note_off, 1, 72, 0});
  stage.run(0.1);
  EXPECT_NEAR(Spectrum(stage.sound, 0.05, 0.3).strongest_hz(), 880, 3);
  EXPECT_EQ(stage.sound.peak(0.35), 0);
}

TEST(PitchWheel, BendsHeldAndNewNotesByTheTracksRangeWithoutAClick) {
  for (const auto& [range, bent_hz] : {std::pair("", 493.9), {";bend_range=12", 880}}) {
    Stage stage(track_song(steady_sine + range, ""), false);
    stage.receive({MidiKind::note_on, 1, 69, 100});
    stage.run(0.1);
    stage.receive({MidiKind::bend, 1, 127, 127});
    stage.run(0.4);
    EXPECT_NEAR(Spectrum(stage.sound, 0.2, 0.5).strongest_hz(), bent_hz, 2);
    EXPECT_LT(click_db(stage.sound, 3000, 0.05, 0.3), -60);
    stage.receive({MidiKind::note_off, 1, 69, 0});
    stage.run(0.1);
    stage.receive({MidiKind::note_on, 1, 69, 100});
    stage.run(0.3);
    EXPECT_NEAR(Spectrum(stage.sound, 0.62, 0.9).strongest_hz(), bent_hz, 2);
    stage.receive({MidiKind::bend, 1, 0, 64});
    stage.run(0.4);
    EXPECT_NEAR(Spectrum(stage.sound, 1, 1.3).strongest_hz(), 440, 2);
  }
}

}  // namespace
}  // namespace hexdrum::test
