#include "app/files/song_file.hpp"
#include "app/files/text_file.hpp"
#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::string loop_of(const std::string& line) {
  return blips_with("[pattern.a]\nlow = '" + line + "'");
}

/// Has made a set of its own song and two more, by dropping them on the list.
struct Headliner : Player {
  Headliner() : Player(loop_of("r4 f...")) {
    write_text_file(folder / "second.toml", loop_of("r4 .f.."));
    write_text_file(folder / "third.toml", loop_of("r4 ..f."));
    click("show_song");
    click("button:+ this song");
    point_at("set list");
    for (const char* name : {"second.toml", "third.toml"}) drop(folder / name);
  }

  [[nodiscard]] std::string set_text() const { return read_text_file(folder / "my set.set").text; }
};

TEST(SetPanel, MakesAPlainFileAndKeepsItAsSongsAreMovedAndRemoved) {
  Headliner player;
  EXPECT_EQ(player.set_text(), "song.toml\nsecond.toml\nthird.toml\n");
  player.drag({"set:3", "set:1"});
  player.click("set:1", 1);
  player.click("item:Come in at the running tempo");
  player.click("set:3", 1);
  player.click("item:Take out of the set");
  EXPECT_EQ(player.set_text(), "third.toml | running tempo\nsong.toml\n");
  EXPECT_EQ(player.instrument.show().place, 1);
}

TEST(SetPanel, NoQuestionInterruptsAndLeavingOffersToSaveEverySong) {
  Headliner player;
  player.keys({"space"});
  player.click("step:low:3");
  player.keys({"escape", "ctrl+."});
  player.wait(2.1);
  EXPECT_EQ(player.instrument.document().name(), "second");
  player.click("step:low:0");
  player.click("next_song");
  player.wait(2.1);
  EXPECT_EQ(player.instrument.document().name(), "third");
  EXPECT_EQ(player.file_text(), loop_of("r4 f..."));

  player.host.recovery().keep();
  const std::filesystem::directory_iterator kept(player.folder / "recovery");
  EXPECT_EQ(std::count_if(begin(kept), end(kept),
                          [](const auto& file) { return file.path().extension() == ".toml"; }),
            2);
  player.keys({"ctrl+q"});
  player.settle();
  player.click("button:Save");
  EXPECT_TRUE(player.host.finished());
  EXPECT_THAT(player.file_text(), HasSubstr("r4 f..f"));
  EXPECT_THAT(read_text_file(player.folder / "second.toml").text, HasSubstr("r4 ff.."));
}

TEST(SetPanel, ASongOutsideTheSetKeepsItsEditsWhenTheSetIsOpened) {
  Player player(loop_of("r4 f..."));
  write_text_file(player.folder / "gig.set", "missing.toml\ndemo: night-bus\n");
  player.click("step:low:1");
  player.click("show_song");
  player.drop(player.folder / "gig.set");
  EXPECT_EQ(player.instrument.document().name(), "night-bus");
  EXPECT_THAT(player.instrument.show().set->songs[0].problem, HasSubstr("missing.toml"));
  EXPECT_EQ(player.preferences.get().last_song, player.folder / "gig.set");
  player.click("loose:song");
  EXPECT_EQ(player.line(0), "r4 ff..");
}

TEST(SetPanel, FollowsASongThatIsSavedUnderAnotherNameAndItsOwnFile) {
  Headliner player;
  player.keys({"ctrl+shift+s"});
  player.type("opener");
  player.keys({"enter"});
  player.settle();
  EXPECT_THAT(player.set_text(), StartsWith("opener.toml\n"));
  write_text_file(player.folder / "my set.set", "third.toml\nopener.toml\n");
  player.settle();
  EXPECT_EQ(player.instrument.show().place, 1);
  EXPECT_EQ(player.instrument.documents().size(), 2);
}

}  // namespace
}  // namespace hexdrum::test
