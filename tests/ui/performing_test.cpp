#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string on_the_beats = blips_with(
    "[pattern.a]\nlow = 'r4 f'\nhigh = '.... .... .... ....'\n[pattern.b]\nlow = 'r4 f'\nhigh = "
    "'....'");

TEST(AtThePanels, AMuteIsHeardAtOnceThoughAnOutsideSaveWaits) {
  Player player(on_the_beats);
  player.keys({"space"});
  player.save_outside(blips_with("[pattern.a]\nlow = 'r4 f'\nhigh = '..f. r4 ...'"));
  player.wait_until(0.7);
  player.keys({"1"});
  player.wait_until(3);
  EXPECT_THAT(player.heard_beats(), ElementsAre(0, 1, 4.5));
}

TEST(AtThePanels, AHeldMuteWaitsForTheBarWhileStepsArePainted) {
  Player player(on_the_beats);
  player.keys({"space", "q+1"});
  player.point_at("step:high:8");
  player.button(true);
  for (int step = 9; step < 16; ++step) player.point_at("step:high:" + std::to_string(step));
  player.button(false);
  player.wait_until(2.9);
  EXPECT_THAT(player.heard_beats(), ElementsAre(0, 1, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75));
}

TEST(AtThePanels, AKeyLetsGoOfWhatItPressedWhateverModifierItMet) {
  Player player(on_the_beats);
  player.keys({"space"});
  player.key_down("-");
  player.key_down("shift");
  player.key_down("-", true);
  EXPECT_DOUBLE_EQ(player.instrument.position().tempo_bpm, 115.2);
  player.key_up("shift");
  player.key_up("-");
  EXPECT_EQ(player.instrument.position().tempo_bpm, 120);

  player.click("step:high:0");
  player.key_down("z");
  player.key_down("ctrl");
  player.key_down("z", true);
  EXPECT_TRUE(player.view().document.modified) << "a pad that is held does not turn into Undo";
}

TEST(AtThePanels, ThePointerLetsGoOfAButtonThatHasLeftTheScreen) {
  Player player(on_the_beats);
  player.keys({"ctrl+2"});
  player.settle();
  player.point_at("erase");
  player.button(true);
  player.keys({"ctrl+l"});
  player.settle();
  ASSERT_FALSE(player.sees("erase"));
  EXPECT_TRUE(player.instrument.is_on(Button::erase));
  player.button(false);
  EXPECT_FALSE(player.instrument.is_on(Button::erase));
}

TEST(AtThePanels, AMuteIsNoEdit) {
  Player player(on_the_beats);
  player.click("step:high:2");
  player.click("track.low.mute");
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.line(1), ".... .... .... ....");
  EXPECT_TRUE(player.song().tracks[0].options.mute);
  player.keys({"ctrl+q"});
  EXPECT_TRUE(player.host.finished()) << "with no question";
}

TEST(AtThePanels, AnOutsideCommentKeepsAnUnsavedChainAndScene) {
  Player player(on_the_beats);
  player.click("show_song");
  player.type_line("chain", "b a*2");
  player.keys({"shift+]"});
  player.save_outside(on_the_beats + "# mine\n");
  EXPECT_THAT(player.saved(),
              AllOf(HasSubstr("chain = \"b a*2\""), HasSubstr("[scene_b]"), HasSubstr("# mine")));
}

TEST(AtThePanels, AChainThatIsAddedToKeepsItsPlace) {
  Player player(blips_with("[pattern.a]\nlow = 'r2 f'\n[pattern.b]\n[pattern.c]\nlow = 'r4 .f..'",
                           "chain = 'a b'"));
  player.keys({"space"});
  player.wait_until(4.1);
  player.keys({"ctrl+l", "end"});
  player.type(" c");
  player.keys({"enter"});
  player.wait_until(9.5);
  EXPECT_THAT(player.heard_beats(), ElementsAre(0, 2, 8, 10, 17));
}

TEST(AtThePanels, APageKeyLaunchesOnlyByItself) {
  Player player(on_the_beats);
  player.keys({"space"});
  const PatternId first = player.instrument.position().pattern;
  player.keys({"shift+pagedown"});
  player.wait_until(2.2);
  EXPECT_EQ(player.instrument.position().pattern, first);
  player.keys({"pagedown"});
  player.wait_until(4.2);
  EXPECT_NE(player.instrument.position().pattern, first);
}

TEST(AtThePanels, ALaunchGivesTheKeysBackToPlaying) {
  for (const bool by_arrows : {false, true}) {
    Player player(on_the_beats);
    player.keys({"space"});
    player.click("step:high:2");
    if (by_arrows) player.keys({"right"});
    player.keys({"]"});
    player.wait_until(2.2);
    player.keys({"1"});
    EXPECT_EQ(player.line(1, 1), "....");
    EXPECT_TRUE(player.song().tracks[0].options.mute);
  }
}

TEST(AtThePanels, TheArrowsCursorKeepsItsPatternWhileTheChainMovesOn) {
  Player player("chain = 'a b'\n" + on_the_beats);
  player.keys({"space", "right", "down"});
  player.wait_until(2.2);
  player.keys({"7"});
  EXPECT_EQ(player.line(1, 0), "7... .... .... ....");
  EXPECT_EQ(player.line(1, 1), "....");
}

TEST(AtThePanels, APadPlaysAMutedTrack) {
  Player player(on_the_beats);
  player.keys({"1", "z"});
  player.wait(0.1);
  player.click("pad:low");
  EXPECT_EQ(player.sound.onsets().size(), 2);
}

TEST(AtThePanels, TheMuteKeysAndPadsReachEveryTrack) {
  std::string text;
  for (int track = 0; track < 20; ++track)
    text += "track.t" + std::to_string(track) + ".voice = 'kick'\n";
  Player player(text);
  player.keys({".", ".", "4", "v"});
  EXPECT_TRUE(player.song().tracks[19].options.mute);
  EXPECT_GT(player.view().playing.meters.tracks[19], 0);
  player.keys({".", "4"});
  EXPECT_TRUE(player.song().tracks[3].options.mute);
}

TEST(AtThePanels, TwoPressesWithinOneFrameAreBothAnswered) {
  Player player(
      blips_with("[pattern.a]\n[pattern.b]\n[pattern.c]\n[learn]\n'cc 1 1' = 'show_next'"));
  for (int press = 0; press < 2; ++press) player.receive({MidiKind::control, 1, 1, 127});
  player.settle();
  player.click("step:low:0");
  EXPECT_EQ(player.line(0, 2), "f... .... .... ....");
}

TEST(AtThePanels, ARefusedChainIsForgottenWithItsSong) {
  Player player(on_the_beats);

  player.click("show_song");
  player.type_line("chain", "nonsense", "shift");
  player.click("name:low");
  player.keys({"ctrl+n", "ctrl+l", "end"});
  player.type("main");
  player.keys({"enter"});
  player.settle();
  EXPECT_EQ(player.song().chain.size(), 1);
}

TEST(AtThePanels, EveryButtonHasAKeyAndTheStripShowsThoseThatItIsGiven) {
  Player player(on_the_beats);
  for (const ButtonInfo& info : buttons) {
    if (info.button == Button::stop) continue;  // for controllers that have one beside Play
    const auto shortcut = std::ranges::find(
        ui::shortcuts(), decltype(ui::Shortcut::does)(info.button), &ui::Shortcut::does);
    ASSERT_NE(shortcut, ui::shortcuts().end()) << info.name;
    const bool has_its_own_place = info.button == Button::play ||
                                   info.button == Button::add_pattern ||
                                   shortcut->name.ends_with(" tab");
    EXPECT_EQ(player.sees(info.name),
              shortcut->strip.group != ui::StripGroup::none || has_its_own_place)
        << info.name;
  }
}

}  // namespace

}  // namespace hexdrum::test
