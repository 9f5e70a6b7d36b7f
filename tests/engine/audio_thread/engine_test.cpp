
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Engine, HitsFallOnTheirOwnSample) {
  for (const double tempo : {20.0, 133.7, 400.0}) {
    const Song song = track_song(blip, "r4d7 f..f.f.", "tempo=" + std::to_string(tempo));
    const auto hits = hits_of(song, Beats(6));
    const std::vector<double> onsets = rendered(song, Beats(6)).onsets();
    ASSERT_EQ(onsets.size(), 18);
    EXPECT_LT(onsets[0], 8);
    for (std::size_t i = 0; i < onsets.size(); ++i) {
      EXPECT_NEAR(onsets[i] - onsets[0], hits[i].beat.to_double() * 60 / tempo * 48'000, 0.501);
    }
  }
}

TEST(Engine, TheSamplesDoNotDependOnTheBuffer) {
  const Song song = song_from(file_text("presets/songs/first-light.toml"));
  const Sound usual = rendered(song, Beats(4));
  for (const std::size_t frames : {1U, 17U, 4096U}) {
    const Sound other = rendered(song, Beats(4), 48'000, frames);
    EXPECT_TRUE(other.left == usual.left && other.right == usual.right) << frames;
  }
}

TEST(Engine, NothingDriftsInAnHour) {
  const auto hits = hits_of(track_song(blip, "r4d7 f......", "tempo=133.3"), Beats(8000));
  ASSERT_EQ(hits.size(), 8000);
  EXPECT_NEAR(hits.back().seconds, 7999 * 60 / 133.3, 1e-9);
}

TEST(Engine, ChangingTempoLosesNoHitAndDoublesNone) {
  Random random(7);
  Stage stage(track_song(blip, "r8 f"));
  double beats = 0;
  for (int change = 0; change < 600; ++change) {
    const double tempo = between(random, 20, 400);
    const double seconds = 64.0 * static_cast<double>(1 + below(random, 30)) / 48'000;
    stage.apply(edit::SetKnob{{Group::song, song_knob::tempo}, tempo});
    stage.run(seconds);
    beats += seconds * tempo / 60;
  }
  stage.remote.perform(action::Stop{});
  stage.run(0.1);
  EXPECT_EQ(stage.sound.onsets().size(), std::ceil(2 * beats));
}

TEST(Engine, AFullQueueDelaysAnEditAndNeverLosesIt) {
  Stage stage(track_song(blip, "f"), false);
  for (int i = 0; i < 5000; ++i)
    stage.apply(edit::SetKnob{{Group::song, song_knob::tempo}, 100 + i / 100.0});
  EXPECT_FALSE(stage.remote.all_sent());
  stage.run(0.2);
  EXPECT_TRUE(stage.remote.all_sent());
  EXPECT_EQ(stage.status.position.tempo_bpm, 149.99);
}

TEST(Engine, PlaysOnWhileTheEditorIsFrozen) {
  Stage stage(track_song(blip, "r4 f"));
  stage.run(5, std::size_t{48'000} * 5);
  EXPECT_EQ(stage.sound.onsets().size(), 10);
}

TEST(Engine, StoppingReleasesHeldNotesAndResumingGoesOnFromThere) {
  Stage stage(track_song("voice='pm';sustain=1;decay=0.05", "r1 0"));
  stage.run(0.5);
  stage.remote.perform(action::Stop{});
  stage.run(0.5);
  EXPECT_EQ(stage.sound.peak(0.7), 0);
  stage.remote.perform(action::Play{});
  stage.run(2);
  EXPECT_NEAR(stage.sound.onsets().at(1) / 48'000, 2.5, 0.003);
}

TEST(Engine, AnAuditionSoundsWhileStoppedAndEnds) {
  Stage stage(track_song("voice='pm';sustain=1;decay=0.05", ""), false);
  stage.remote.perform(
      action::Audition{stage.song.tracks[0].id, {.length = Beats(1, 2), .value = 0}});
  stage.run(1);
  EXPECT_GT(stage.sound.peak(0.2, 0.25), 0.1);
  EXPECT_EQ(stage.sound.peak(0.5), 0);
}

TEST(Engine, TailsRingOnThroughAChangeOfSong) {
  Stage stage(track_song("voice='kick';decay=2", "r1 f"));
  stage.run(0.1);
  stage.set(track_song("voice='snare'", ""));
  stage.run(0.4);
  EXPECT_GT(stage.sound.peak(0.4), 0.05);
  EXPECT_LT(stage.sound.largest_step(0.09), 0.01);
}

TEST(Engine, KeepsItsPlaceThroughAChangeOfRate) {
  Stage stage(track_song(blip, "f"));
  stage.run(1);
  stage.engine->set_rate(96'000);
  stage.run(2);  // the stage counts these frames as two seconds, and they last one
  EXPECT_NEAR(stage.status.position.beat, 4, 0.02);
}

TEST(Render, LetsTheLastSoundRingOutAndPlaysNothingPastTheEnd) {
  const Sound sound = rendered(track_song("voice='kick';decay=2", "r4 f"), Beats(1));
  EXPECT_THAT(sound.seconds(), within(2.0, 3.0));
  EXPECT_LT(sound.peak(0.5), sound.peak(0.4, 0.5));
  EXPECT_LT(sound.peak(sound.seconds() - 0.01), 0.001);
}

}  // namespace
}  // namespace hexdrum::test
