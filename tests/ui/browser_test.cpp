#include "app/files/text_file.hpp"
#include "engine/voices/registry.hpp"
#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string kick_and_snare =
    "[track.a]\nvoice = \"snare\"\ntone = 1234\n\n[track.b]\nvoice = \"kick\"\n[pattern.p]\nb = "
    "'r4 f'\n";

/// A tenth of a second of a square wave, as an 8-bit WAV file.
void write_sound(const std::filesystem::path& path) {
  std::filesystem::create_directories(path.parent_path());
  using namespace std::string_literals;
  std::string bytes =
      "RIFF\x44\x03\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1f\0\0\x40\x1f\0\0\1\0\x08\0data\x20\x03\0\0"s;
  for (int frame = 0; frame < 800; ++frame) bytes += frame / 10 % 2 == 0 ? '\x40' : '\xc0';
  write_text_file(path, bytes);
}

void open_browser(Player& player, const std::string& shelf) {
  player.keys({"ctrl+b"});
  player.settle();
  player.click("button:" + shelf);
}

TEST(Browser, SitsBesideTheSong) {
  Player player(kick_and_snare);
  open_browser(player, "Sounds");
  for (const char* name : {"line:a", "step:b:0", "track.a.tone", "track.a.depth"})
    EXPECT_LE(player.places.at(name).right, player.places.at("browser").left) << name;
  player.keys({"space"});
  player.click("step:a:0");
  EXPECT_TRUE(player.instrument.position().playing);
  EXPECT_THAT(player.line(0), StartsWith("f"));
}

TEST(Browser, ArrowsTryWhatASearchFindsAndEscapePutsItBack) {
  Player player(kick_and_snare);
  const Song before = player.song();
  open_browser(player, "Sounds");
  player.click("search");
  player.type("808 cl");
  player.settle();
  EXPECT_FALSE(player.sees("item:808 kick"));
  player.keys({"down"});
  player.wait(0.1);
  EXPECT_EQ(player.song().tracks[0].voice->name, "clap");
  EXPECT_GT(player.sound.peak(), 0.05);
  player.keys({"down", "enter", "escape"});
  player.settle();
  EXPECT_TRUE(player.song() == before);
  EXPECT_FALSE(player.sees("browser"));
}

TEST(Browser, ASavedSoundIsInItsCategoryAndGoesOnAnotherTrack) {
  Player player(kick_and_snare);
  open_browser(player, "Sounds");
  player.click("button:Save sound");
  player.keys({"enter"});
  player.click("name:b");
  player.click("button:snares");
  EXPECT_FALSE(player.sees("item:808 kick"));
  player.click("item:a");
  player.keys({"enter"});
  EXPECT_THAT(player.saved(), HasSubstr("[track.b]\nvoice = \"snare\"\ntone = 1234"));
}

TEST(Browser, EachKitTakesThePlaceOfTheLastWithAllItsTracks) {
  Player player(kick_and_snare);
  open_browser(player, "Kits");
  player.click("button:With all its tracks");
  player.click("item:808");
  EXPECT_EQ(player.song().tracks.size(), 15);
  player.click("item:arcade");
  EXPECT_EQ(player.song().tracks.size(), 13);
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.song().tracks.size(), 2);
}

TEST(Browser, AuditionsSamplesAndRemembersTheirFolder) {
  Player player(kick_and_snare);
  for (const char* name : {"a drums/one.wav", "a drums/two.wav"}) write_sound(player.folder / name);
  open_browser(player, "Samples");
  player.click("button:On a new track");
  player.point_at("item:a drums");
  player.double_click();
  EXPECT_EQ(player.song().tracks.size(), 2);
  player.keys({"down", "down", "down"});
  player.wait(0.1);
  EXPECT_THAT(names_of(player.song().tracks), ElementsAre("a", "b", "two"));
  EXPECT_GT(player.sound.peak(), 0.05);
  EXPECT_EQ(PreferenceFile(player.folder / "settings.toml").get().sample_folder,
            player.folder / "a drums/");
}

TEST(Browser, AuditionsSongsWithNoQuestionAndComesBackToUnsavedWork) {
  Player player(kick_and_snare);
  player.click("step:a:0");
  const Song before = player.song();
  open_browser(player, "Songs");
  player.keys({"down", "down"});
  player.wait(0.3);
  EXPECT_EQ(player.instrument.document().name(), "first-light");
  EXPECT_TRUE(player.instrument.position().playing);
  player.keys({"escape"});
  player.settle();
  EXPECT_TRUE(player.song() == before);
  EXPECT_TRUE(player.instrument.document().can_undo);
  EXPECT_EQ(player.instrument.documents().size(), 1);
}

TEST(FileDialog, ADoubleClickOnAFolderPicksNothingInIt) {
  Player player(kick_and_snare);
  std::filesystem::create_directory(player.folder / "a");
  write_text_file(player.folder / "a/other.toml", "");
  player.keys({"ctrl+shift+s"});
  player.settle();
  player.point_at("item:a");
  player.double_click();
  player.keys({"enter"});
  player.settle();
  EXPECT_EQ(player.instrument.document().path, player.folder / "a/song.toml");
}

TEST(FileDialog, LoadingASampleMakesTheSelectedTrackASampler) {
  Player player(kick_and_snare);
  write_sound(player.folder / "hit.wav");
  player.keys({"ctrl+i"});
  player.type("hit");
  player.keys({"enter"});
  player.settle();
  ASSERT_EQ(player.song().tracks.size(), 2);
  EXPECT_EQ(player.song().tracks[0].voice, &sample_voice());
}

TEST(FileDialog, AnOpenedSoundGetsANewTrackAfterLoadingASampleWasCancelled) {
  Player player(kick_and_snare);
  write_sound(player.folder / "hit.wav");
  player.keys({"ctrl+i"});
  player.settle();
  player.click("button:Cancel");
  player.keys({"ctrl+o"});
  player.settle();
  player.type("hit.wav");
  player.keys({"enter"});
  player.settle();
  EXPECT_THAT(names_of(player.song().tracks), ElementsAre("a", "b", "hit"));
}

}  // namespace
}  // namespace hexdrum::test
