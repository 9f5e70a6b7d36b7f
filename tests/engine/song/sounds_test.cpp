
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Kit, ChangesTheSoundsByNameOrNoteAndKeepsThePatternsAndTheKey) {
  const Song song = song_from(R"(track.bd.voice = "kick"
track.bass = { voice = "pm", note = 31 }
[pattern.a]
bd = "f..8"
"bd.decay" = "12"
bass = "07")");
  const auto kit = std::make_shared<Song>(song_from(R"(track.snare.voice = "snare"
track.kick = { voice = "impulse", note = 36, q = 9 }
track.bass = { voice = "shimmer", note = 40 })"));
  const Song changed = edited(song, edit::SetKit{kit});
  ASSERT_EQ(changed.tracks.size(), 2);
  EXPECT_EQ(changed.tracks[0].settings, kit->tracks[1].settings);
  EXPECT_EQ(changed.tracks[1].voice->name, "shimmer");
  EXPECT_EQ(changed.tracks[1].note(), 31);
  EXPECT_EQ(changed.patterns[0].parts[0].line->text, "f..8");
  EXPECT_EQ(target_name(changed.patterns[0].parts[0].lanes.at(0).target, *changed.tracks[0].voice),
            "decay");
}

TEST(Mutate, MovesOnlyTheVoicesOwnKnobsAndOnlySoFar) {
  const Song song = track_song("voice='snare';level=0.3;tone=2000", "f");
  const Track& before = song.tracks[0];
  const Track after = edited(song, edit::Mutate{before.id, 0.1, 3}).tracks[0];
  EXPECT_NE(after.settings, before.settings);
  for (std::size_t i = 0; i < before.voice->parameters.size(); ++i) {
    const Parameter& parameter = before.voice->parameters[i];
    EXPECT_NEAR(parameter.position_of(after.settings[i]), parameter.position_of(before.settings[i]),
                i < track_knob::count ? 0 : 0.105);
  }
}

}  // namespace
}  // namespace hexdrum::test
