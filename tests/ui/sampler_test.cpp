#include <filesystem>
#include <vector>
#include "app/files/audio_file.hpp"
#include "app/files/song_file.hpp"
#include "engine/voices/registry.hpp"
#include "engine/voices/sample_cuts.hpp"
#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

namespace fs = std::filesystem;

fs::path sound_file(const fs::path& path) {
  fs::create_directories(path.parent_path());
  AudioFileWriter file(path, AudioFormat::wav, 48'000, 1);
  file.write(std::vector(9600, 0.25F));
  file.finish();
  return path;
}

const std::string beat =
    "track.kick.voice='kick'\ntrack.hat.voice='hihat'\n[pattern.a]\nkick='f...'\nhat='..f.'\n";

TEST(SampleEditor, HandlesAreDraggedAndAClickPicksASlice) {
  const ScratchFolder samples;
  Player player("[track.s]\nvoice='sample'\nslices=4\nsample='" +
                sound_file(samples / "a.wav").string() + "'\n");
  player.click("name:s");
  player.click("slice:2");
  EXPECT_EQ(player.song().tracks[0].settings[sample_knob::slice], 2);
  player.drag({"handle:end", "slice:2"});
  EXPECT_THAT(player.song().tracks[0].settings[sample_knob::end], within(0.4, 0.7));
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.song().tracks[0].settings[sample_knob::end], 1);
}

TEST(SampleFolders, ADroppedOneBecomesAKitThatPlaysTheBeat) {
  Player player(beat);
  for (const char* name : {"BD 01.wav", "HatClosed.wav", "HatOpen.wav", "scratch.wav"})
    sound_file(player.folder / "old box" / name);
  player.drop(player.folder / "old box");
  ASSERT_THAT(names_of(player.song().tracks), ElementsAre("kick", "hat", "open", "scratch"));
  EXPECT_THAT(player.song().tracks[0].sample.path, HasSubstr("BD 01.wav"));
  EXPECT_EQ(player.line(0), "f...");
  EXPECT_EQ(player.song().tracks[2].options.choke, 1);
  player.keys({"ctrl+z"});
  EXPECT_EQ(player.song().tracks[0].voice->name, "kick");
  EXPECT_EQ(player.song().tracks.size(), 2);
}

TEST(RenderToASample, SoundsLikeItsTrackAloneAndIsCollectedWithTheSong) {
  Player player(beat);
  const Song before = player.song();
  player.click("name:hat", 1);
  player.click("item:Render to a sample");
  ASSERT_THAT(names_of(player.song().tracks), ElementsAre("kick", "hat", "hat a"));

  Song sampled = track_song("voice='sample'", "r1 f");
  sampled.tracks.edit(0).settings = player.song().tracks[2].settings;
  sampled.tracks.edit(0).sample = player.song().tracks[2].sample;
  Song alone = before;
  alone.tracks.edit(0).options.mute = true;
  EXPECT_THAT(
      rendered(sampled, Beats(4)).middle(0, 1.9),
      testing::Pointwise(testing::FloatNear(1e-3F), rendered(alone, Beats(4)).middle(0, 1.9)));

  player.keys({"ctrl+shift+b"});
  fs::remove_all(player.folder / "samples");
  fs::rename(player.folder / "song collected", player.folder / "moved");
  EXPECT_NE(open_song(player.folder / "moved" / "song.toml").source.song.tracks[2].sample.data,
            nullptr);
}

TEST(ModulatorMenu, EditsTheChosenOneOfThree) {
  Player player(beat);
  player.click("name:kick");
  player.click("modulator:3");
  player.click("button:mod: off");
  player.click("button:envelope");
  EXPECT_THAT(player.saved(), HasSubstr("envelope filter 4"));
  EXPECT_TRUE(player.song().tracks[0].options.modulators[2]);
  EXPECT_FALSE(player.song().tracks[0].options.modulators[0]);
}

}  // namespace
}  // namespace hexdrum::test
