
#include "app/files/preferences.hpp"
#include "app/files/text_file.hpp"
#include "app/platform/atomic_file.hpp"
#include "support/scratch_folder.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

namespace fs = std::filesystem;

TEST(AtomicFile, LeavesTheOldFileAndNothingElseUnlessItIsCommitted) {
  const ScratchFolder folder;
  write_text_file(folder / "a", "old");
  AtomicFile(folder / "a").write("new");
  EXPECT_EQ(read_text_file(folder / "a").text, "old");
  EXPECT_EQ(folder.count(), 1);
}

TEST(AtomicFile, KeepsALinkAndThePermissions) {
  const ScratchFolder folder;
  const fs::perms mode = fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read;
  write_text_file(folder / "real", "old");
  fs::permissions(folder / "real", mode);
  fs::create_symlink("real", folder / "link");
  write_text_file(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(read_text_file(folder / "real").text, "new");
  EXPECT_EQ(fs::status(folder / "real").permissions(), mode);
}

TEST(Preferences, TheFrozenOnesOfFormatOneOpenWhole) {
  const Preferences preferences =
      read_preferences("settings", file_text("tests/data/format-1/settings.toml"));
  EXPECT_EQ(preferences.last_song, "/music/set.toml");
  EXPECT_EQ(preferences.zoom, 1.25);
  EXPECT_TRUE((preferences.audio == AudioChoice{"jack", "system", 44'100, 128}));
  EXPECT_TRUE((preferences.midi == MidiChoice{"alsa",
                                              {"Keys", "Pads"},
                                              {"Synth"},
                                              {.follow = true,
                                               .follow_transport = false,
                                               .offset_ms = -3.5,
                                               .send_clock = false,
                                               .clock_while_stopped = true,
                                               .send_offset_ms = 2}}));
}

TEST(Preferences, ComeBackAtTheNextStartWithUnknownKeysKept) {
  const ScratchFolder folder;
  write_text_file(folder / "settings.toml", "future = 1\n");
  const Preferences wanted{"/a \"b\"/é.toml",
                           1.5,
                           {"alsa", "hw", 96'000, 64},
                           {"jack", {"a", "b"}, {}, {.follow = true, .offset_ms = -2}}};
  PreferenceFile(folder / "settings.toml").set(wanted);
  EXPECT_TRUE(PreferenceFile(folder / "settings.toml").get() == wanted);
  EXPECT_THAT(read_text_file(folder / "settings.toml").text, HasSubstr("future = 1"));
}

TEST(Preferences, BrokenOnesAreSetAsideWithANotice) {
  const ScratchFolder folder;
  write_text_file(folder / "settings.toml", "zoom = 99");
  const PreferenceFile file(folder / "settings.toml");
  EXPECT_TRUE(file.get() == Preferences());
  EXPECT_THAT(file.problem(), HasSubstr("settings.toml:1:8"));
  EXPECT_EQ(read_text_file(folder / "settings.toml.broken").text, "zoom = 99");
}

}  // namespace
}  // namespace hexdrum::test
