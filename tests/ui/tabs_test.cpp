#include <thread>
#include "engine/song/chain.hpp"
#include "player.hpp"
#include "support/test.hpp"
#include "ui/widgets/time_text.hpp"

namespace hexdrum::test {
namespace {

const std::string three_patterns = blips_with(
    "[pattern.a]\nlow = 'r4 f'\n[pattern.b]\nhigh = 'r4 f'\n[pattern.c]", "chain = 'a b*2 c'");

std::string with_tracks(int count) {
  std::string text;
  for (int i = 1; i <= count; ++i)
    text += "[track.t" + std::to_string(i) + "]\nvoice = 'hihat'\nlevel = 0.5\n";
  text += "[pattern.a]\n";
  for (int i = 1; i <= count; ++i) text += "t" + std::to_string(i) + " = '8'\n";
  return text;
}

void drag_by(Player& player, std::string_view name, float right, float down) {
  player.point_at(name);
  player.button(true);
  player.move_by(right, down);
  player.button(false);
  player.settle();
}

TEST(Rows, TenShowWithThePanelOpenAndSeventeenWithItFolded) {
  Player player(with_tracks(20));
  EXPECT_LE(player.places.at("name:t10").bottom, player.places.at("panel:grip").top);
  player.click("show_sound");
  EXPECT_LE(player.places.at("name:t17").bottom, player.places.at("show_sound").top - 8);
}

TEST(Rows, TheWheelScrollsThemAndChangesOnlyTheStepThatHasTheCursor) {
  Player player(with_tracks(30));
  const Song before = player.song();
  player.point_at("step:t3:0");
  for (int turn = 0; turn < 12; ++turn) {
    player.scroll(-1);
    player.wait(0.7);
  }
  EXPECT_TRUE(player.sees("name:t26"));
  EXPECT_TRUE(player.song() == before);
}

TEST(Rows, AllShowTheBarThatIsChosenAndElseThePlayheads) {
  Player player(blips_with("[pattern.a]\nlow = 'r1 123'\nhigh = 'r1 45'"));
  player.click("bar:3");
  EXPECT_TRUE(player.sees("step:low:2") && player.sees("step:high:0"));
  player.move_by(0, -1000);
  player.wait(4.1);
  player.keys({"space"});
  player.wait(2.5);
  EXPECT_TRUE(player.sees("step:low:1") && player.sees("step:high:1"));
}

TEST(Rows, AfterAClickOnANotesRowSpaceIsStillTheTransport) {
  Player player(blips_with("[pattern.a]\nlow = 'notes c d e f'"));
  player.keys({"space"});
  player.click("step:low:1");
  player.keys({"space"});
  player.settle();
  EXPECT_FALSE(player.instrument.position().playing);
  EXPECT_EQ(player.saved(), blips_with("[pattern.a]\nlow = 'notes c d e f'"));
}

TEST(Rows, ALaneShowsItsRealValueAndASilentLineSaysSo) {
  Player player(
      "[track.k]\nvoice = 'kick'\n[pattern.a]\nk = '0.0.'\n'k.pan' = 'r4 0f'\n'k.roll' = 'r4 3'");
  player.point_at("step:k.roll:0");
  player.settle();
  EXPECT_TRUE(player.sees("value:3 hits"));
  EXPECT_TRUE(player.sees("remark:This is silent: here a digit is the level, and 0 is none."));
}

TEST(Rows, ALongLineIsReadAndEditedWholeABarToEachRow) {
  const std::string bar = "f... f... f... f... ";
  Player player(blips_with("[pattern.a]\nlow = '" + bar + bar + bar + bar + "'"));
  player.point_at("line:low");
  player.wait(0.5);
  EXPECT_GT(player.places.at("whole line").height(), 4 * 16);
  player.click("line:low");
  const ui::Rect field = player.places.at("line:low");
  EXPECT_GT(field.height(), 4 * 16);
  player.point_at("line:low");
  player.move_by(11 - field.width() / 2, -8);
  player.button(true);
  player.button(false);
  player.settle();
  player.keys({"down"});
  player.settle();
  player.type("12");
  player.keys({"enter"});
  EXPECT_EQ(player.line(0), bar + bar + "12" + bar + bar);
}

TEST(Keys, TwentyTracksAreMutedAndPatternsLaunchedDirectly) {
  Player player(with_tracks(20) + "[pattern.b]\n[pattern.c]");
  player.keys({"alt+7", "alt+e"});
  player.settle();
  EXPECT_TRUE(player.song().tracks[16].options.mute);
  EXPECT_FALSE(player.song().tracks[6].options.mute);
  EXPECT_EQ(player.instrument.position().pattern, player.song().patterns[2].id);
}

TEST(Keys, AreShownAsTheUsersKeyboardLabelsThem) {
  Player player(three_patterns);
  player.labels.by_place = {{'q', "a"}, {';', "ö"}};
  player.settle();
  EXPECT_TRUE(player.sees("key:hold:A") && player.sees("key:snapshot:ö"));
}

TEST(PatternLength, TwoBarsCanThenDiffer) {
  Player player(blips_with("[pattern.a]\nlow = 'r4 f...'"));
  player.click("pattern length");
  player.click("button:2");
  player.click("bar:2");
  player.click("step:low:5");
  EXPECT_EQ(beats_of(hits_of(player.song(), Beats(8))), "0 4 5");
}

TEST(Clipboard, TakesRowsBarsAndPatternsIntoAnotherSong) {
  Player player(blips_with("[pattern.a]\nlow = 'r1 12'\nhigh = 'r2 34'"));
  player.keys({"ctrl+c"});
  player.click("name:high");
  player.keys({"ctrl+v"});
  EXPECT_EQ(player.line(1), "r1 12");
  player.keys({"ctrl+shift+c"});
  player.click("bar:2");
  player.keys({"ctrl+v"});
  EXPECT_EQ(player.line(0), "r1 11");
  player.keys({"ctrl+shift+p", "ctrl+s", "ctrl+n"});
  player.settle();
  player.keys({"ctrl+v"});
  ASSERT_EQ(player.song().tracks.size(), 6);
  EXPECT_EQ(player.line(4, 1), "r1 11");
}

TEST(Morph, AClickBesideItsFaderStoresNothing) {
  Player player(three_patterns);
  for (const float side : {-1.0F, 1.0F}) {
    player.point_at("morph");
    player.move_by(side * (player.places.at("morph").width() / 2 + 8), 0);
    player.button(true);
    player.button(false);
  }
  EXPECT_FALSE(player.instrument.document().modified);
  player.click("morph menu");
  player.click("item:Store the sounds as B");
  EXPECT_FALSE(player.song().scenes[1].empty());
}

TEST(Menus, TheSecondHalfOfADoubleClickDoesNotFallThrough) {
  Player player(with_tracks(10));
  const Song before = player.song();
  player.click("step:t1:0", 1);
  player.point_at("item:Reverse");
  player.double_click();
  EXPECT_TRUE(player.song() == before);
}

TEST(SoundTab, ShowsEveryKnobAndMarksWhatElseMovesIt) {
  Player player(
      "[track.s]\nvoice = 'synth'\nmod = 'sine cutoff 4'\n[pattern.a]\n's.decay' = "
      "'4'\n[scene_b]\n'track.s.pan' = 1");
  for (const Parameter& parameter : player.song().tracks[0].voice->parameters) {
    if (parameter.name.starts_with("depth") && parameter.name != "depth")
      player.click("modulator:" + std::string(parameter.name.substr(5)));
    EXPECT_TRUE(player.sees("track.s." + std::string(parameter.name))) << parameter.name;
  }
  EXPECT_TRUE(player.sees("modulated:track.s.cutoff") && player.sees("stepped:track.s.decay") &&
              player.sees("morphed:track.s.pan"));
  EXPECT_FALSE(player.sees("modulated:track.s.decay") || player.sees("morphed:track.s.level"));
}

TEST(SoundTab, ArrowsStepThroughPresetsOfItsKindAndSoundThem) {
  Player player("[track.k]\nvoice = 'snare'");
  player.click("button:→");
  const Track first = player.song().tracks[0];
  player.click("button:→");
  EXPECT_NE(player.song().tracks[0].settings, first.settings);
  player.click("button:←");
  EXPECT_EQ(player.song().tracks[0].settings, first.settings);
  EXPECT_GT(player.sound.peak(), 0.05);
}

TEST(MixerTab, SetsLevelPanSendsAndMutesWhileTheSongPlays) {
  Player player(with_tracks(17));
  player.keys({"space", "ctrl+3"});
  player.settle();
  drag_by(player, "track.t17.level", 0, 30);
  drag_by(player, "track.t2.pan", 0, -50);
  drag_by(player, "track.t2.delay", 0, -100);
  drag_by(player, "master.level", 0, 20);
  player.click("track.t16.mute");
  player.wait(0.5);
  const Song song = player.song();
  EXPECT_LT(song.tracks[16].settings[track_knob::level], 0.4);
  EXPECT_GT(song.tracks[1].settings[track_knob::pan], 0.4);
  EXPECT_LT(song.settings[Group::master][0], 1);
  EXPECT_TRUE(song.tracks[15].options.mute);
  EXPECT_GT(player.view().playing.meters.buses[1], 0);
}

TEST(MixerTab, TheWheelScrollsManyTracksAndMovesNoFader) {
  Player player(with_tracks(64));
  player.click("show_mixer");
  const Song before = player.song();
  player.point_at("track.t3.level");
  for (int turn = 0; turn < 50; ++turn) player.scroll(-1);
  player.settle();
  EXPECT_TRUE(player.sees("track.t64.level"));
  EXPECT_TRUE(player.song() == before);
}

TEST(EffectsTab, HasTheKnobsOfTheBusesAndTheMaster) {
  Player player(three_patterns);
  player.click("show_effects");
  drag_by(player, "delay.feedback", 0, -40);
  drag_by(player, "master.squash", 0, -40);
  drag_by(player, "shimmer.decay", 0, -40);
  EXPECT_THAT(player.saved(), AllOf(HasSubstr("[delay]\nfeedback"), HasSubstr("[master]\nsquash"),
                                    HasSubstr("[shimmer]\ndecay")));
}

TEST(SongTab, BlocksAreDraggedRepeatedInsertedAndDeleted) {
  Player player(three_patterns);
  player.keys({"space", "ctrl+4"});
  player.settle();
  player.drag({"block:3", "block:1"});
  EXPECT_EQ(chain_text(player.song()), "c a b*2");
  player.point_at("block:2");
  player.move_by(player.places.at("block:2").width() / 2 - 4, 0);
  player.button(true);
  player.move_by(50, 0);
  player.button(false);
  EXPECT_EQ(chain_text(player.song()), "c a*3 b*2");
  player.click("block:2", 1);
  player.click("Insert before it:b");
  player.click("block:1", 1);
  player.click("item:Delete");
  player.click("append");
  player.click("Add to the end:a");
  EXPECT_EQ(chain_text(player.song()), "b a*3 b*2 a");
}

TEST(SongTab, PlaysFromABlock) {
  Player player(three_patterns);
  player.keys({"]", "ctrl+4"});
  player.settle();
  player.click("block:3", 1);
  player.click("item:Play from here");
  EXPECT_TRUE(player.instrument.position().playing);
  EXPECT_EQ(player.instrument.position().chain_entry, 2);
}

TEST(SongTab, AfterATypoInTheChainBackspaceTakesOneLetter) {
  Player player(three_patterns);
  player.keys({"ctrl+l"});
  player.type(" ax b");
  player.keys({"enter", "backspace", "enter"});
  player.settle();
  EXPECT_EQ(chain_text(player.song()), "a b*2 c a b");
}

TEST(ExportDialog, TakesTheChainOfASongThatHasGainedOne) {
  const std::string patterns = "[pattern.a]\nlow = 'f'\n[pattern.b]\nlow = 'f'";
  Player player(blips_with(patterns));
  player.keys({"ctrl+e", "escape"});
  player.save_outside(blips_with(patterns, "chain = 'a b'"));
  player.keys({"ctrl+e"});
  player.click("button:Export…");
  player.settle();
  player.keys({"enter"});
  while (player.host.view(0).exporting.progress) std::this_thread::yield();
  EXPECT_GT(std::filesystem::file_size(player.folder / "song.wav"), 3.5 * 48'000 * 6) << "two bars";
}

TEST(BarsText, IsSingularUpToOne) {
  EXPECT_EQ(ui::bars_text(Beats(1, 2)), "1/2 bar");
  EXPECT_EQ(ui::bars_text(Beats(3, 2)), "3/2 bars");
}

}  // namespace
}  // namespace hexdrum::test
