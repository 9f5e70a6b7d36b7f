#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(OnTheBar, AChangeWaitsForItWhileKnobsStillTurn) {
  Stage stage(track_song(blip, "r4 f"));
  stage.run(0.7);
  stage.song =
      edited(stage.song, edit::SetLine{{stage.song.patterns[0].id, stage.song.tracks[0].id, {}},
                                       compile_line("r8 ff..")});
  stage.remote.set_song(std::make_shared<Song>(stage.song), When::on_the_bar);
  stage.apply(edit::SetKnob{{stage.song.tracks[0].id, track_knob::level}, 0.35});
  stage.run(2);
  EXPECT_THAT(stage.heard_beats(), ElementsAre(0, 1, 2, 3, 4, 4.5));
  for (const double seconds : {1.0, 2.0})
    EXPECT_NEAR(stage.sound.peak(seconds, seconds + 0.1) / stage.sound.peak(), 0.5, 1e-3);
}

TEST(OnTheBar, StoppingMakesTheChangeAtOnce) {
  Stage stage(track_song(blip, "f"));
  stage.run(0.1);
  stage.remote.set_song(std::make_shared<Song>(
                            edited(stage.song, edit::SetKnob{{Group::song, song_knob::tempo}, 90})),
                        When::on_the_bar);
  stage.run(0.1);
  EXPECT_EQ(stage.status.position.tempo_bpm, 120);
  stage.remote.perform(action::Stop{});
  stage.run(0.1);
  EXPECT_EQ(stage.status.position.tempo_bpm, 90);
}

/// `t` is on the beats, and `u` has no line yet.
Song two_blip_tracks() {
  return track_song(blip, "r4 f", "", "[track.u];" + blip);
}

Song with_line(const Song& song, std::size_t track, const std::string& line) {
  return edited(
      song, edit::SetLine{{song.patterns[0].id, song.tracks[track].id, {}}, compile_line(line)});
}

Song with_mute(Song song, std::size_t track) {
  song.tracks.edit(track).options.mute = true;
  return song;
}

TEST(OnTheBar, AMuteDoesNotWaitBehindAChange) {
  Stage stage(two_blip_tracks());
  stage.run(0.2);
  stage.set_on_the_bar(with_line(stage.song, 1, ".f.. r4 ..."));
  stage.run(0.5);
  stage.set(with_mute(stage.song, 0));
  stage.run(2);
  EXPECT_THAT(stage.heard_beats(), ElementsAre(0, 1, 4.25));
}

TEST(OnTheBar, AnyNumberOfEditsAreHeardAtOnceAndLeaveAChangeWaiting) {
  Stage stage(two_blip_tracks());
  stage.run(0.2);
  stage.set_on_the_bar(with_mute(stage.song, 0));
  for (std::size_t i = 0; i < 200; ++i) {
    stage.set(with_line(stage.song, 1, "r4 .. r16 .f" + std::string(6 + i % 2 * 16, '.')));
    for (int turn = 0; turn < 30; ++turn)
      stage.apply(edit::SetKnob{{stage.song.tracks[0].id, track_knob::pan}, turn % 2 * 0.01});
    stage.run(0.002);
  }
  stage.run(2.2);
  EXPECT_THAT(stage.heard_beats(), ElementsAre(0, 1, 2, 2.25, 3));
}

TEST(OnTheBar, AnEditThatCrossesTheBarOnItsWayDoesNotBringTheOldSongBack) {
  Stage stage(two_blip_tracks());
  stage.run(0.2);
  stage.set_on_the_bar(with_line(stage.song, 0, "r8 .f"));
  stage.run(1.8 - 0.004);
  // These wait in the queue, which takes a few blocks to drain.
  for (std::size_t i = 0; i < 20; ++i)
    stage.set(with_line(stage.song, 1, std::string(1 + i % 2, '.')));
  stage.run(0.9);
  EXPECT_THAT(stage.heard_beats(), ElementsAre(0, 1, 2, 3, 4.5, 5.5));
}

TEST(OnTheBar, NoBlockInstallsMoreThanTwoSongs) {
  Stage stage(two_blip_tracks());
  stage.run(1.9);
  stage.set_on_the_bar(with_line(stage.song, 0, "f"));
  for (std::size_t i = 0; i < 5; ++i) stage.set(with_line(stage.song, 1, std::string(1 + i, '.')));
  std::array<float, 2 * block_frames> block{};
  MidiBuffer unsent;
  for (int blocks = 0; blocks < 300; ++blocks) {
    const std::uint64_t before = stage.engine->installations();
    stage.engine->process(block, {}, unsent, {});
    ASSERT_LE(stage.engine->installations() - before, 2);
  }
}

TEST(OnTheBar, APatternThatComesWithTheChangeCanBeLaunchedMeanwhile) {
  Stage stage(two_blip_tracks());
  stage.run(0.2);
  stage.set_on_the_bar(edited(stage.song, edit::AddPattern{}));
  stage.remote.perform(action::Launch{stage.song.patterns[1].id});
  stage.run(0.2);
  stage.set(with_line(stage.song, 1, "."));
  stage.run(2);
  EXPECT_EQ(stage.status.position.pattern, stage.song.patterns[1].id);
}

TEST(Knobs, ASustainThatWasTurnedUpCountsWhenAMasterLoops) {
  // The master's loop releases a long note, which must then be played again.
  const auto sounds_after_the_loop = [](Stage& stage) {
    stage.remote.perform(action::SetSync{{.follow = true, .offset_ms = -30}});
    for (int tick = 0; tick < 120; ++tick) {
      if (tick == 0 || tick == 96)
        stage.receive({.kind = MidiKind::start, .seconds = stage.sound.seconds()});
      stage.receive({.seconds = stage.sound.seconds()});
      stage.run(1.0 / 48, 100);
    }
    return stage.sound.peak(2.3) > 0.05;
  };
  Stage stage(track_song("voice='pm';sustain=0;decay=0.02", "r1 0"), false);
  const Track& track = stage.song.tracks[0];
  stage.apply(edit::SetKnob{{track.id, *find_parameter(track.voice->parameters, "sustain")}, 1});
  EXPECT_TRUE(sounds_after_the_loop(stage));
}

}  // namespace

}  // namespace hexdrum::test
