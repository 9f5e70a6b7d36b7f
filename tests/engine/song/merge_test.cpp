
#include "engine/song/merge.hpp"

#include <set>
#include <sstream>
#include "engine/format/song_writer.hpp"
#include "engine/voices/registry.hpp"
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
  EXPECT_EQ(song.chain[0].pattern, base.patterns[0].id);
  EXPECT_TRUE(song.mappings[0].control == Control(level));
}

Song two_of_each() {
  return song_from(
      "chain='a "
      "b'\n[track.t]\nvoice='kick'\n[track.u]\nvoice='pm'\n[pattern.a]\nt='f...'\n[pattern.b]\nu='"
      "07'");
}

Song edited_often(Random& random, Song song) {
  for (std::size_t edits = 1 + below(random, 6); edits > 0; --edits)
    song = randomly_edited(random, song);
  return song;
}

TEST(Merge, KeepsEveryEditWhenOnlyOneSideHasAny) {
  Random random(14);
  for (int trial = 0; trial < 400; ++trial) {
    const Song base = edited_often(random, two_of_each());
    const Song changed = edited_often(random, base);
    for (const Merged& merged : {merge_songs(base, changed, base), merge_songs(base, base, changed),
                                 merge_songs(base, changed, changed)}) {
      ASSERT_FALSE(merged.conflicted) << trial;
      ASSERT_EQ(write_song(merged.song), write_song(changed)) << trial;
    }
  }
}

TEST(Merge, KeepsEveryEditBesideAnUnrelatedOne) {
  Random random(15);
  const auto theirs_of = [](Song song) {
    song.seed = 7;
    return song;
  };
  for (int trial = 0; trial < 400; ++trial) {
    const Song base = edited_often(random, two_of_each());
    const Song ours = edited_often(random, base);
    const auto [song, conflicted] = merge_songs(base, ours, theirs_of(base));
    ASSERT_FALSE(conflicted) << trial;
    ASSERT_EQ(write_song(song), write_song(theirs_of(ours))) << trial;
  }
}

TEST(Merge, OfAnyTwoSongsOpensAgainAndLosesNothingUnlessItSaysSo) {
  Random random(16);
  for (int trial = 0; trial < 600; ++trial) {
    const Song base = edited_often(random, two_of_each());
    const Song ours = edited_often(random, base);
    const Song theirs = edited_often(random, base);
    const auto [song, conflicted] = merge_songs(base, ours, theirs);
    ASSERT_EQ(error_in(write_song(song)), "") << trial;
    // With nothing in dispute, both orders have the same lines, if not in the same order.
    const auto lines_of = [](const Song& one) {
      std::istringstream text(meaning(one));
      std::multiset<std::string> lines;
      for (std::string line; std::getline(text, line);) lines.insert(line);
      return lines;
    };
    if (conflicted) continue;
    // NOLINTNEXTLINE(readability-suspicious-call-argument): the sides are swapped on purpose
    ASSERT_EQ(lines_of(song), lines_of(merge_songs(base, theirs, ours).song)) << trial;
  }
}

TEST(Merge, JoinsChangesToTheShapeOfTheSongFromBothSides) {
  const Song base = two_of_each();
  Song ours = edited(base, edit::RenameTrack{base.tracks[0].id, "boom"});
  ours = edited(edited(ours, edit::AddPattern{base.patterns[1].id}), edit::StoreScene{0});
  Song theirs = song_from(
      "chain='b "
      "a'\n[track.v]\nvoice='clap'\n[track.t]\nvoice='kick'\nchoke=1\n[track.u]\nvoice='pm'\n["
      "pattern.a]\nt='f...'\n't.roll'='2'\n[pattern.b]\nu='07'\nv='f'");
  adopt_ids(theirs, base);
  const auto [song, conflicted] = merge_songs(base, ours, theirs);
  EXPECT_FALSE(conflicted);
  EXPECT_THAT(names_of(song.tracks), ElementsAre("v", "boom", "u"));
  EXPECT_THAT(names_of(song.patterns), ElementsAre("a", "b", "b2"));
  EXPECT_THAT(write_song(song),
              AllOf(HasSubstr("\"boom.roll\" = \"2\""), HasSubstr("chain = \"b a\""),
                    HasSubstr("[pattern.b2]\nu = \"07\"")));
}

TEST(Merge, TheirsWinsADisputeAndSaysSo) {
  const Song base = two_of_each();
  const TrackId kick = base.tracks[0].id;
  const Edit line = edit::SetLine{{base.patterns[0].id, kick, {}}, compile_line("8")};
  const Edit decay =
      edit::SetKnob{{kick, *find_parameter(base.tracks[0].voice->parameters, "decay")}, 1};
  const std::vector<std::pair<Edit, Edit>> disputes{
      {line, edit::SetLine{{base.patterns[0].id, kick, {}}, compile_line("9")}},
      {line, edit::RemoveTrack{kick}},
      {line, edit::RemovePattern{base.patterns[0].id}},
      {decay, edit::SetVoice{kick, base.tracks[1].voice}}};
  for (const auto& [one, other] : disputes) {
    for (const auto& [ours, theirs] : {std::pair(one, other), {other, one}}) {
      const auto [song, conflicted] = merge_songs(base, edited(base, ours), edited(base, theirs));
      EXPECT_TRUE(conflicted);
      EXPECT_EQ(write_song(song), write_song(edited(base, theirs)));
    }
  }
}

TEST(Merge, ASlideLaneIsInDisputeOnlyWithAVoiceThatCannotSlide) {
  const Song base = track_song("voice='synth'", "0.5.");
  const TrackId track = base.tracks[0].id;
  const Target slide{Target::Kind::slide};
  const Song slid =
      edited(base, edit::SetLine{{base.patterns[0].id, track, slide}, compile_line("..f.")});
  const Song drum = edited(base, edit::SetVoice{track, find_voice("kick")});
  const Song pitched = edited(base, edit::SetVoice{track, find_voice("pm")});

  for (const auto& [ours, theirs] : {std::pair(drum, slid), {slid, drum}}) {
    const auto [song, conflicted] = merge_songs(base, ours, theirs);
    EXPECT_TRUE(conflicted);
    EXPECT_EQ(write_song(song), write_song(theirs));
  }
  for (const auto& [ours, theirs] : {std::pair(pitched, slid), {slid, pitched}}) {
    const auto [song, conflicted] = merge_songs(base, ours, theirs);
    EXPECT_FALSE(conflicted);
    EXPECT_EQ(song.tracks[0].voice, find_voice("pm"));
    EXPECT_NE(song.patterns[0].parts[0].lane(slide), nullptr);
  }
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
