#include "app/files/text_file.hpp"
#include "engine/format/song_writer.hpp"
#include "player.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Mappings, AreLearntByARightClickAndCorrectedLimitedAndDeletedInTheList) {
  Player player(blips_with("[pattern.a]\nlow = 'f'"));
  player.keys({"space"});
  player.click("track.low.pan", 1);
  player.click("item:MIDI learn");
  player.receive({MidiKind::control, 1, 16, 65});
  player.keys({"ctrl+j"});
  player.settle();
  player.click("encoding:track.low.pan");
  player.click("item:relative-64");
  player.point_at("to:track.low.pan");
  player.button(true);
  player.move_by(-20, 0);
  player.move_by(-60, 0);
  player.button(false);
  EXPECT_THAT(write_song(player.song()),
              HasSubstr("\"cc 1 16 relative-64 0% to 60%\" = \"track.low.pan\""));
  for (int click = 0; click < 50; ++click) player.receive({MidiKind::control, 1, 16, 66});
  EXPECT_EQ(player.song().tracks[0].settings[track_knob::pan], 0.2);
  player.click("delete:track.low.pan");
  EXPECT_TRUE(player.song().mappings.empty());
}

TEST(Mappings, ForEverySongAreKeptInTheSettings) {
  Player player(blips_with(""));
  player.click("track.high.mute", 1);
  player.click("item:Learn as the mute of track 2");
  player.receive({MidiKind::control, 3, 9, 127});
  player.receive({MidiKind::control, 3, 9, 0});
  player.settle();
  EXPECT_THAT(read_text_file(player.folder / "settings.toml").text,
              HasSubstr("[learn]\n\"cc 3 9\" = \"track 2.mute\""));
  EXPECT_EQ(read_general_mappings(player.folder / "settings.toml"), player.view().general_mappings);
  EXPECT_FALSE(player.view().document.modified);
}

TEST(Devices, APortsSwitchesAreKeptInTheSettings) {
  Player player(blips_with(""));
  player.click("button:Devices");
  player.click("out:virtual:clock");
  const PreferenceFile reopened(player.folder / "settings.toml");
  EXPECT_EQ(switches_text(reopened.get().midi.switches_out("")), "transport,notes");
}

}  // namespace

}  // namespace hexdrum::test
