#include "app/files/text_file.hpp"
#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string two_rows =
    blips_with("[pattern.a]\nlow  = \".... ....  .... ....\"   # clicked\nhigh = \"\"");

TEST(Editing, ThePointerAndTheKeysEditStepsAndADragIsOneUndo) {
  Player player(two_rows);
  player.drag({"step:low:0", "step:low:2", "step:low:5"});
  EXPECT_THAT(player.saved(), HasSubstr("\"ffff ff..  .... ....\"   # clicked"));
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.saved(), two_rows);
  player.keys({"ctrl+shift+z"});

  player.point_at("step:low:1");
  player.button(true);
  player.move_by(0, 40);
  player.button(false);
  player.point_at("step:low:1");
  player.scroll(-2);
  player.click("step:low:3");
  player.keys({"right", "7", "right", "delete", "down", "c"});
  EXPECT_EQ(player.line(0), "f8f. 7...  .... ....");
  EXPECT_EQ(player.line(1), ".... .c.. .... ....");
}

TEST(Editing, EscapeRestoresAFieldAndLeavingOneSendsIt) {
  Player player(two_rows);
  player.type_line("low", "ffff", "escape");
  player.type_line("high", "hex 8 0", "shift");
  player.click("step:high:7");
  EXPECT_EQ(player.line(0), ".... ....  .... ....");
  EXPECT_EQ(player.line(1), "hex 8 1");
}

TEST(Editing, AMistakeLeavesTheLastGoodLinePlaying) {
  Player player(blips_with("[pattern.a]\nlow = 'r2 f'"));
  player.keys({"space"});
  player.type_line("low", "f r8f");
  player.wait_until(3.5);
  EXPECT_THAT(player.heard_beats(), ElementsAre(0, 2, 4, 6));
  EXPECT_THAT(player.saved(), Not(HasSubstr("r8f")));
}

TEST(Editing, TracksAreAddedRenamedReorderedAndTurned) {
  Player player(two_rows);
  player.click("button:+ track");
  player.click("item:kick");
  player.click("name:kick");
  player.click("name:kick");
  player.type("100% ##x");
  player.keys({"enter"});
  player.settle();
  player.drag({"name:100% ##x", "name:high", "name:low"});
  player.key_down("ctrl");
  player.click("track.100% ##x.level");
  player.key_up("ctrl");
  player.type("-20");
  player.keys({"enter"});
  EXPECT_THAT(player.saved(), HasSubstr("[track.\"100% ##x\"]\nvoice = \"kick\"\nlevel = 0.1\n"));
  EXPECT_EQ(player.song().tracks[0].name, "100% ##x");
}

TEST(Editing, ALaneIsAddedFromAKnobAndDrawnAndARuleIsClicked) {
  Player player(two_rows);
  player.type_line("high", "rule 30 0001000");
  player.click("step:high:1");
  EXPECT_EQ(player.line(1), "rule 30 0101000");
  player.click("name:low");
  player.click("track.low.level", 1);
  player.click("item:Lane");
  player.drag({"step:low.level:0", "step:low.level:2"});
  EXPECT_THAT(player.saved(), testing::ContainsRegex("\"low.level\" = \"[78]{3}\\. "));
}

TEST(Editing, PastingBlankTextEmptiesALane) {
  Player player(blips_with("[pattern.a]\nlow = 'f...'\n'low.level' = '8888'"));
  ImGui::SetClipboardText(" ");
  player.click("name:low.level");
  player.click("item:Paste");
  ASSERT_EQ(player.song().patterns[0].parts[0].lanes.size(), 1);
  EXPECT_EQ(player.song().patterns[0].parts[0].lanes[0].line->text, "");
}

TEST(Editing, APasteByKeyThatIsRefusedIsAnnounced) {
  Player player(two_rows);
  ImGui::SetClipboardText("f r8f");
  // With no field or dialog open, only news in the status bar makes the screen restless.
  ASSERT_FALSE(player.screen.restless());
  player.keys({"ctrl+v"});
  player.settle();
  EXPECT_TRUE(player.screen.restless());
  EXPECT_EQ(player.saved(), two_rows);
}

TEST(Editing, APatternIsEditedAndRenamedFromTheKeysWhileAnotherPlays) {
  Player player(blips_with("[pattern.a]\nlow = 'r2 f'\n[pattern.b]"));
  player.keys({"space", "ctrl+right"});
  player.type_line("low", "f");
  player.keys({"ctrl+u"});
  player.type("verse");
  player.keys({"enter"});
  EXPECT_THAT(player.saved(), HasSubstr("[pattern.verse]\nlow = \"f\""));
  player.wait_until(3.5);
  EXPECT_THAT(player.heard_beats(), ElementsAre(0, 2, 4, 6));
}

TEST(Editing, ItAsksBeforeDiscardingAndABadFileLeavesTheSongOpen) {
  Player player(two_rows);
  write_text_file(player.folder / "bad.toml", "tempo = 1");
  write_text_file(player.folder / "other.toml", two_rows);
  player.drop(player.folder / "bad.toml");
  ASSERT_TRUE(player.sees("dialog:That could not be opened"));
  player.keys({"escape"});
  player.settle();
  player.click("step:low:0");

  player.drop(player.folder / "other.toml");
  player.click("button:Cancel");
  EXPECT_EQ(player.view().document.path, player.path);
  EXPECT_EQ(player.file_text(), two_rows);
  player.drop(player.folder / "other.toml");
  player.click("button:Save");
  EXPECT_EQ(player.view().document.path, player.folder / "other.toml");
  EXPECT_THAT(player.file_text(), HasSubstr("\"f... ...."));
}

}  // namespace

}  // namespace hexdrum::test
