#include <cmath>
#include <set>
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string white = "voice='noise';q=0.1;start=4000;end=4000;sustain=1;level=0.2;";
const std::string held_sine =
    "voice='pm';value='level';note=69;sustain=1;feedback=0;index=0;decay=0.01;";

Sound coloured(const std::string& keys, const std::string& line = "r1 f",
               const std::string& top = "") {
  return rendered(track_song(keys, line, top), Beats(4));
}

/// What the keys do to noise around a frequency.
double gain_db(const std::string& keys, double hz) {
  const auto band = [&](const std::string& more) {
    return Spectrum(coloured(white + more), 0.1, 1.9).band_db(0.97 * hz, 1.03 * hz);
  };
  return band(keys) - band("");
}

TEST(TrackFilter, RingsWithResonanceAndCanBeABandPass) {
  EXPECT_GT(gain_db("filter=-0.5;resonance=1", 1250), gain_db("filter=-0.5", 1250) + 12);
  EXPECT_NEAR(gain_db("filter=-0.5;band=1", 1250), 0, 1);
  for (const double hz : {125, 12'500}) EXPECT_LT(gain_db("filter=-0.5;band=1", hz), -18) << hz;
}

TEST(TrackTilt, LeansTheSpectrumAboutOneKilohertz) {
  for (const int way : {-1, 1}) {
    const std::string keys = "tilt=" + std::to_string(way);
    EXPECT_NEAR(gain_db(keys, 100), -8.5 * way, 1);
    EXPECT_NEAR(gain_db(keys, 1000), 0, 0.5);
    EXPECT_NEAR(gain_db(keys, 14'000), 8.8 * way, 1);
  }
}

TEST(TrackCrusher, LeavesFewLevelsAndFoldsAboutItsRate) {
  std::set<long> levels;
  for (const float sample : coloured(held_sine + "crush=1").middle(0.5, 1))
    levels.insert(std::lround(sample * 100));
  EXPECT_THAT(levels.size(), within(3U, 9U));
  const Spectrum folded(coloured(held_sine + "decimate=1"), 0.2, 1.8);
  EXPECT_NEAR(folded.strongest_hz(), 500 - 440, 2);
}

TEST(RoomBus, ReflectsEarlyOnBothSidesAndDiesInItsDecay) {
  const auto wet = [](const std::string& room) {
    const std::string click = "voice='drum';noise=1;tail=0.005;decay=0.005;";
    Sound sound = coloured(click + "room=1", "r1 f", "room={" + room + "}");
    const Sound dry = coloured(click);
    for (std::size_t i = 0; i < std::min(dry.left.size(), sound.left.size()); ++i) {
      sound.left[i] -= dry.left[i];
      sound.right[i] -= dry.right[i];
    }
    return sound;
  };
  EXPECT_LT(wet("early=1").energy_seconds(0.99), 0.04);
  EXPECT_GT(wet("early=1,size=16").energy_seconds(0.99), 0.07);
  const Sound tail = wet("early=0,decay=1,tone=20000");
  EXPECT_NE(tail.left, tail.right);
  EXPECT_NEAR(tail.energy_db(0.1, 0.2) - tail.energy_db(0.5, 0.6), 26, 4);
}

/// The level of a sine whose `level` knob, at a half, is modulated.
double level_at(const Sound& sound, double seconds) {
  return sound.peak(seconds - 0.002, seconds + 0.002) /
         coloured(held_sine + "level=1").peak(0.5, 0.6);
}

TEST(Modulators, AnEnvelopeFallsFromEachHit) {
  const Sound sound = coloured(held_sine + "level=0.5;mod2='envelope level 1';depth2=0.5", "r2 ff");
  for (const double hit : {0, 1}) {
    EXPECT_NEAR(level_at(sound, hit + 0.256), 0.5 + 0.5 / 8, 0.01);
    EXPECT_NEAR(level_at(sound, hit + 0.8), 0.5, 0.01);
  }
}

TEST(Modulators, AWaveCanRestartOnEachHit) {
  const std::string keys = held_sine + "level=0.5;depth3=0.5;mod3='sine level 4";
  EXPECT_NEAR(level_at(coloured(keys + " restart'", "r2 ff"), 1.506), 1, 0.01);
  EXPECT_NEAR(level_at(coloured(keys + "'", "r2 ff"), 1.5), 0, 0.01);
}

TEST(Modulators, TheLevelAndTheNoteOfEachHitMoveAKnobAndThreeAddUp) {
  const std::string keys =
      held_sine +
      "level=0.25;mod='level level';mod2='note level';mod3='square level 8';depth3=0.125";
  const Sound sound = coloured(keys, "keys r2 a4 a5");
  EXPECT_NEAR(level_at(sound, 0.5), 0.25 + 0.25 + 0.125, 0.02);
  EXPECT_NEAR(level_at(sound, 1.5), 0.25 + 0.25 + 0.125 + 0.125, 0.02);
}

TEST(Modulators, AreWrittenAsTheyAreRead) {
  const VoiceKind& voice = *track_song("voice='clap'", "f").tracks[0].voice;
  for (const char* text :
       {"ramp depth2 1/3 restart", "envelope room_send 2", "level tone", "note decay"})
    EXPECT_EQ(Modulator::parse(text, voice).to_string(voice), text);
  EXPECT_THAT(error_in("track.t={voice='kick',mod2='level decay 4'}"), HasSubstr("no period"));
}

TEST(NewKnobs, LeaveAnOlderSongAsItWas) {
  // An unknown key was only ever a warning, however like a later knob it is.
  EXPECT_EQ(error_in("track.t={voice='kick',roof=1,bend=2}"), "");
  const Song clap = track_song("voice='clap';room=0.3", "f");
  EXPECT_EQ(clap.tracks[0].settings[track_knob::room], 0);
  const Sound varied = coloured("voice='synth';vary=1", "0000");
  EXPECT_EQ(varied.left, varied.right);
}

}  // namespace
}  // namespace hexdrum::test
