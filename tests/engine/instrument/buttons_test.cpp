#include "engine/format/song_writer.hpp"
#include "engine/song/morph.hpp"
#include "support/instrument_stage.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

class Buttons : public testing::Test, protected InstrumentStage {
 protected:
  Buttons() : InstrumentStage(track_song(blip, "r4 f", "", "[pattern.b]")) {}

  void mute_on_the_bar() {
    ask(request::Press{Button::hold, Owner::of_key('q')});
    press(mute);
    ask(request::LetGo{Owner::of_key('q')});
  }

  TrackSwitch mute{song().tracks[0].id};
};

TEST_F(Buttons, HeldMutesActTogetherOnTheBar) {
  press(Button::play);
  run(0.2);
  mute_on_the_bar();
  run(1);
  EXPECT_THAT(view().performance.waiting_switches, ElementsAre(mute));
  EXPECT_FALSE(view().playing.song->tracks[0].options.mute);
  run(2);
  EXPECT_TRUE(view().performance.waiting_switches.empty());
  EXPECT_THAT(heard_beats(), ElementsAre(0, 1, 2, 3));
}

TEST_F(Buttons, AMuteThatWaitsCanBeHurriedOrCalledOff) {
  press(Button::play);
  run(0.2);
  mute_on_the_bar();
  mute_on_the_bar();
  run(2);
  mute_on_the_bar();
  run(0.5);
  press(mute);
  run(2);
  EXPECT_THAT(heard_beats(), ElementsAre(0, 1, 2, 3, 4, 5));
}

TEST_F(Buttons, AButtonStaysDownUntilItsLastOwnerLetsGo) {
  ask(request::Press{Button::fill, Owner::pointer()});
  ask(request::Press{Button::fill, Owner::of_key('r')});
  ask(request::LetGo{Owner::pointer()});
  EXPECT_TRUE(instrument.is_on(Button::fill));
  ask(request::LetGo{Owner::of_key('r')});
  EXPECT_FALSE(instrument.is_on(Button::fill));
}

TEST_F(Buttons, ASnapshotComesBackOnTheBarWithItsPatternAndItsMutes) {
  const Song before = song();
  press(Button::play);
  run(0.2);
  press(Button::snapshot);
  press(mute);
  press(Button::towards_b);
  edit(edit::RemoveTrack{mute.track});
  press(Button::next);
  run(2);
  EXPECT_EQ(instrument.position().pattern, before.patterns[1].id);
  press(Button::restore);
  run(2.5);
  EXPECT_TRUE(song() == before);
  EXPECT_THAT(heard_beats(), ElementsAre(0, 8, 9));
}

TEST_F(Buttons, ASnapshotOfAnotherSongIsNotPutIntoThisOne) {
  press(Button::snapshot);
  ask(request::ReplaceSong{});
  press(Button::restore);
  EXPECT_FALSE(view().document.modified);
}

TEST_F(Buttons, AnotherSongReplacesWhatWaitsForTheBar) {
  press(Button::play);
  run(0.2);
  ask(request::TakeOutsideSave{track_song(blip, "f", "tempo=90")});
  ask(request::ReplaceSong{track_song(blip, "r4 ...f")});
  run(3.5);
  EXPECT_THAT(heard_beats(), ElementsAre(0, 3, 7));
}

TEST_F(Buttons, TapsSetTheTempoAndAPauseStartsAfresh) {
  for (const double seconds : {1.0, 1.3, 1.6, 9.0, 9.61, 10.19, 10.8})
    instrument.carry_out(request::Press{Button::tap}, seconds);
  EXPECT_NEAR(song().tempo_bpm(), 100, 0.5);
}

TEST_F(Buttons, MovingThePlayingPatternLeavesItPlaying) {
  const PatternId playing = song().patterns[0].id;
  press(Button::play);
  run(0.1);
  press(Button::pattern_later);
  run(0.1);
  EXPECT_EQ(song().patterns[1].id, playing);
  EXPECT_EQ(instrument.position().pattern, playing);
}

TEST_F(Buttons, TheWindowGetsEveryPressOfItsOwnInOrder) {
  for (const Button button :
       {Button::show_next, Button::play, Button::show_next, Button::edit_chain})
    press(button);
  EXPECT_THAT(instrument.take_window_buttons(),
              ElementsAre(Button::show_next, Button::show_next, Button::edit_chain));
}

TEST(OutsideSave, ThatOnlyAddsACommentLeavesEditsAndPerformanceAlone) {
  Random random(21);
  const std::string text = file_text("presets/songs/first-light.toml");
  for (int trial = 0; trial < 20; ++trial) {
    InstrumentStage stage(song_from(text));
    stage.press(TrackSwitch{stage.song().tracks[1].id});
    stage.press(Button::store_a);
    for (int i = 0; i < 10; ++i) stage.edit(random_edit(random, stage.song()));
    stage.press(Button::store_b);
    stage.press(Button::towards_a);
    const Song before = stage.song();
    EXPECT_FALSE(stage.ask(request::TakeOutsideSave{song_from(text + "# mine\n")}).overruled);
    ASSERT_EQ(write_song(stage.song()), write_song(before)) << trial;
  }
}

TEST(OutsideSave, AfterASaveInMidMorphChangesOnlyWhatItChanges) {
  InstrumentStage stage(track_song("voice='kick';level=0.2", "f", "",
                                   "[scene_a];'track.t.level'=0.2;[scene_b];'track.t.level'=0.8"));
  stage.edit(edit::SetKnob{morph_fader, 1});
  stage.ask(request::MarkSaved{stage.instrument.document(), "a.toml"});
  Song theirs = song_from(write_song(stage.song()));
  stage.edit(edit::SetKnob{morph_fader, 0});
  theirs.tracks.edit(0).options.mute = true;
  EXPECT_FALSE(stage.ask(request::TakeOutsideSave{theirs}).overruled);
  EXPECT_EQ(stage.song().tracks[0].settings[track_knob::level], 0.2);
  EXPECT_TRUE(stage.song().tracks[0].options.mute);
  EXPECT_FALSE(stage.view().document.modified);
}

}  // namespace

}  // namespace hexdrum::test
