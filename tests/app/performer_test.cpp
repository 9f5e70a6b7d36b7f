
#include "app/session/performer.hpp"
#include "app/files/text_file.hpp"
#include "scratch_folder.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

class Performing : public testing::Test {
 protected:
  void tap(const Control& control, double seconds = 0) {
    performer.press(control, true, seconds);
    performer.press(control, false, seconds);
  }
  void run(double seconds) {
    std::vector<float> buffer(512);
    for (const double end = sound.seconds() + seconds; sound.seconds() < end; monitor.poll()) {
      MidiBuffer unsent;
      engine->process(buffer, {}, unsent, {sound.seconds(), 0});
      sound.append(buffer);
    }
  }
  [[nodiscard]] Song song() const { return *editor.document().song; }
  void save_outside(const std::string& line, const std::string& top = "") {
    write_text_file(path, top + "[track.t]\nvoice='kick'\ndecay=0.05\n[pattern.a]\nt='" + line +
                              "'\n[pattern.b]\n");
  }
  SongFile first_song() {
    save_outside("r4 f");
    return open_song(path);
  }

  ScratchFolder folder;
  std::filesystem::path path = folder / "a.toml";
  EngineQueues queues;
  std::unique_ptr<Engine> engine = std::make_unique<Engine>(queues, 48'000);
  Editor editor{queues, first_song()};
  Monitor monitor{queues};
  Performer performer{editor, monitor};
  Sound sound;
};

TEST_F(Performing, HeldMutesActTogetherOnTheBar) {
  tap(Button::play);
  run(0.2);
  performer.press(Button::hold, true, 0);
  tap(TrackSwitch{song().tracks[0].id});
  run(0.5);
  performer.press(Button::hold, false, 0);
  run(1);
  EXPECT_EQ(performer.performance().held_switches.size(), 1) << "it is shown as waiting";
  run(2);
  EXPECT_TRUE(performer.performance().held_switches.empty());
  EXPECT_EQ(sound.onsets().size(), 4);
}

TEST_F(Performing, ASnapshotComesBackOnTheBarWithItsPattern) {
  const Song before = song();
  tap(Button::play);
  run(0.2);
  tap(Button::snapshot);
  editor.apply(edit::RemoveTrack{song().tracks[0].id});
  tap(Button::next);
  run(2);
  EXPECT_EQ(monitor.position().pattern, before.patterns[1].id);
  tap(Button::restore);
  run(2.5);
  EXPECT_TRUE(song() == before);
  ASSERT_EQ(sound.onsets().size(), 3);
  EXPECT_NEAR(sound.onsets()[1], 4 * 48'000, 100);
}

TEST_F(Performing, ASnapshotOfAnotherSongIsNotPutIntoThisOne) {
  tap(Button::snapshot);
  editor.replace(new_song());
  tap(Button::restore);
  EXPECT_FALSE(editor.document().modified);
}

TEST_F(Performing, TapsSetTheTempoAndAPauseStartsAfresh) {
  for (const double seconds : {1.0, 1.3, 1.6, 9.0, 9.61, 10.19, 10.8}) tap(Button::tap, seconds);
  EXPECT_NEAR(song().tempo_bpm(), 100, 0.5);
}

TEST_F(Performing, MovingThePlayingPatternLeavesItPlaying) {
  const PatternId playing = song().patterns[0].id;
  tap(Button::play);
  run(0.1);
  tap(Button::pattern_later);
  run(0.1);
  EXPECT_EQ(song().patterns[1].id, playing);
  EXPECT_EQ(monitor.position().pattern, playing);
}

TEST_F(Performing, AnOutsideSaveTakesEffectOnTheBarAndABrokenOneChangesNothing) {
  tap(Button::play);
  run(0.2);
  save_outside("r4 f x");
  editor.reload();
  EXPECT_THAT(editor.document().notice.text, HasSubstr("a.toml:5:9:"));
  save_outside("r1 f");
  editor.reload();
  run(3.5);
  EXPECT_EQ(sound.onsets().size(), 5);
  EXPECT_EQ(editor.document().notice.text, "");
  EXPECT_FALSE(editor.document().modified);
}

TEST_F(Performing, WhenBothSidesChangeALineNeitherIsLost) {
  editor.apply(
      edit::SetLine{{song().patterns[0].id, song().tracks[0].id, {}}, compile_line("0123")});
  save_outside("abcd");
  editor.reload();
  EXPECT_EQ(song().patterns[0].parts[0].line->text, "abcd");
  EXPECT_THAT(read_text_file(folder / "a from the window.toml").text, HasSubstr("0123"));
  editor.undo();
  EXPECT_EQ(song().patterns[0].parts[0].line->text, "0123");
}

TEST_F(Performing, SavingOverAnOutsideEditThatWasNotTakenInKeepsIt) {
  save_outside("half typed");
  editor.save_as(path);
  EXPECT_THAT(read_text_file(folder / "a as it was.toml").text, HasSubstr("half typed"));
}

}  // namespace
}  // namespace hexdrum::test
