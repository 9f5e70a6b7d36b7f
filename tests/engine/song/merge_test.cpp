
#include "engine/song/merge.hpp"
#include "engine/format/song_writer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Song outside(const Song& base, const std::string& keys, const std::string& line) {
  Song song = track_song(keys, line, "chain='a'", "[learn];'cc 1 1'='track.t.level'");
  adopt_ids(song, base);
  return song;
}

TEST(Merge, CarriesOurKnobsOverToTheirLines) {
  const Song base = track_song("voice='kick'", "f...");
  const KnobAddress level{base.tracks[0].id, track_knob::level};
  const auto [song, conflicted] = merge_songs(base, edited(base, edit::SetKnob{level, 0.2}),
                                              outside(base, "voice='kick';pan=1", "ff"));
  EXPECT_FALSE(conflicted);
  EXPECT_EQ(song.value(level), 0.2);
  EXPECT_EQ(song.tracks[0].settings[track_knob::pan], 1);
  EXPECT_EQ(song.patterns[0].parts[0].line->text, "ff");
  EXPECT_EQ(song.chain.at(0).pattern, base.patterns[0].id);
  EXPECT_TRUE(song.mappings.at(0).control == Control(level));
}

TEST(Merge, SaysWheneverSomethingOfOursIsLeftOut) {
  Random random(14);
  for (int trial = 0; trial < 300; ++trial) {
    const Song base = track_song("voice='kick'", "f...");
    const Song ours = randomly_edited(random, randomly_edited(random, base));
    const auto [song, conflicted] = merge_songs(base, ours, base);
    ASSERT_EQ(conflicted, song != ours);
  }
  const Song base = track_song("voice='kick'", "f...");
  const Song ours =
      edited(base, edit::SetLine{{base.patterns[0].id, base.tracks[0].id, {}}, compile_line("8")});
  EXPECT_TRUE(merge_songs(base, ours, outside(base, "voice='kick'", "ff")).conflicted);
}

TEST(Morph, MovesEveryKnobThatDiffersAlongItsCurveAndIsSaved) {
  Song song = track_song("voice='kick';decay=0.1;level=0.3", "f");
  const KnobAddress decay{song.tracks[0].id,
                          *find_parameter(song.tracks[0].voice->parameters, "decay")};
  const KnobAddress fader{Group::song, song_knob::morph};
  song = edited(edited(edited(song, edit::StoreScene{0}), edit::SetKnob{decay, 0.4}),
                edit::StoreScene{1});
  song = edited(song, edit::SetKnob{{song.tracks[0].id, track_knob::pan}, 0.5});
  song = edited(song, edit::SetKnob{fader, 0.5});
  EXPECT_EQ(song.value(decay), 0.2);
  EXPECT_EQ(song.tracks[0].settings[track_knob::pan], 0.5)
      << "the two ends agree on it, so it is left alone";

  const Song reopened = edited(song_from(write_song(song)), edit::SetKnob{fader, 0});
  EXPECT_EQ(reopened.tracks[0].settings[decay.index], 0.1);
}

}  // namespace
}  // namespace hexdrum::test
